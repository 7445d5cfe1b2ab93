<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN">
<context>
    <name></name>
    <message>
        <source>usage: </source>
        <translation>用法：</translation>
    </message>
    <message>
        <source>options</source>
        <translation>选项</translation>
    </message>
    <message>
        <source>positional arguments</source>
        <translation>位置参数</translation>
    </message>
    <message>
        <source>show this help message and exit</source>
        <translation>显示帮助并退出</translation>
    </message>
    <message>
        <source>expected one argument</source>
        <translation>需要一个参数值</translation>
    </message>
    <message>
        <source>unrecognized arguments: %s</source>
        <translation>无法识别的参数：%s</translation>
    </message>
    <message>
        <source>the following arguments are required: %s</source>
        <translation>缺少以下参数：%s</translation>
    </message>
    <message>
        <source>argument %(argument_name)s: %(message)s</source>
        <translation>参数 %(argument_name)s：%(message)s</translation>
    </message>
    <message>
        <source>invalid choice: %(value)r (choose from %(choices)s)</source>
        <translation>无效的选择：%(value)r（可选：%(choices)s）</translation>
    </message>
    <message>
        <source>%(prog)s: error: %(message)s
</source>
        <translation>%(prog)s：错误：%(message)s
</translation>
    </message>
    <message>
        <source>Give either files or one set of made-up data, such as --sample.</source>
        <translation>文件和虚构数据（如 --sample）只能选一种。</translation>
    </message>
    <message>
        <source>Plan every day, or one, and write the plan.</source>
        <translation>为每一天或某一天生成方案，并写入文件。</translation>
    </message>
    <message>
        <source>Show what was read and what is wrong, and check and cost any plan in the input.</source>
        <translation>列出读到的内容和问题；如带有方案，一并核对并核算成本。</translation>
    </message>
    <message>
        <source>Run several methods many times, and compare them with the proven optimum.</source>
        <translation>多次运行几种算法，并与已证明的最优解比较。</translation>
    </message>
    <message>
        <source>Set the saved scenarios, or one given by flags, beside the base.</source>
        <translation>把已保存的情景（或参数给出的情景）与现状对比。</translation>
    </message>
    <message>
        <source>Find the one freighter schedule that costs least over the days.</source>
        <translation>找出这些天总成本最低的一份全货机航班计划。</translation>
    </message>
    <message>
        <source>Record the saved plans up to a day as flown.</source>
        <translation>把截至某日的已保存方案记为实际发运（日结）。</translation>
    </message>
    <message>
        <source>Show the closed days.</source>
        <translation>显示已日结的日期。</translation>
    </message>
    <message>
        <source>Write a blank workbook to fill in.</source>
        <translation>生成一份空白模板。</translation>
    </message>
    <message>
        <source>Open the window. The other commands are:</source>
        <translation>打开窗口。其他命令如下：</translation>
    </message>
    <message>
        <source>the language of messages and workbooks</source>
        <translation>提示信息和工作簿所用的语言</translation>
    </message>
    <message>
        <source>the hub&apos;s workbook</source>
        <translation>本场的工作簿</translation>
    </message>
    <message>
        <source>the last day to close</source>
        <translation>日结到哪一天为止</translation>
    </message>
    <message>
        <source>several files form one input</source>
        <translation>多个文件合为一份输入</translation>
    </message>
    <message>
        <source>use the made-up sample</source>
        <translation>使用虚构的示例数据</translation>
    </message>
    <message>
        <source>use the made-up sample of the paper&apos;s plain model</source>
        <translation>使用论文基本模型的虚构示例</translation>
    </message>
    <message>
        <source>show the version</source>
        <translation>显示版本</translation>
    </message>
    <message>
        <source>import choices to use, in place of those the window remembers</source>
        <translation>改用这份导入设置，不用窗口记住的设置</translation>
    </message>
    <message>
        <source>answer a question about the input, and remember the answer; may be repeated</source>
        <translation>回答关于输入的问题并记住答案；可重复使用</translation>
    </message>
    <message>
        <source>write this workbook</source>
        <translation>写入这个工作簿</translation>
    </message>
    <message>
        <source>only this day; may be repeated</source>
        <translation>只处理这一天；可重复使用</translation>
    </message>
    <message>
        <source>the first random seed (default 0)</source>
        <translation>起始随机种子（默认 0）</translation>
    </message>
    <message>
        <source>seconds for each run (default 60)</source>
        <translation>每次运行的秒数上限（默认 60）</translation>
    </message>
    <message>
        <source>a crow search parameter; may be repeated</source>
        <translation>乌鸦搜索的一个参数；可重复使用</translation>
    </message>
    <message>
        <source>print the result as JSON</source>
        <translation>以 JSON 格式输出结果</translation>
    </message>
    <message>
        <source>the method (default auto)</source>
        <translation>算法（默认 auto）</translation>
    </message>
    <message>
        <source>add what each day leaves behind to the next day&apos;s mail</source>
        <translation>把每天滞留的邮件结转到下一天</translation>
    </message>
    <message>
        <source>the methods (default: the paper&apos;s three)</source>
        <translation>要比较的算法（默认为论文中的三种）</translation>
    </message>
    <message>
        <source>runs of each method on each day (default 50)</source>
        <translation>每种算法每天的运行次数（默认 50）</translation>
    </message>
    <message>
        <source>processes to use (default: one for each core)</source>
        <translation>进程数（默认每个核心一个）</translation>
    </message>
    <message>
        <source>use the eight generated problems in place of a file</source>
        <translation>不用文件，改用八个生成的算例</translation>
    </message>
    <message>
        <source>use the made-up week of the published figures</source>
        <translation>使用文档中对比结果所用的一周虚构数据</translation>
    </message>
    <message>
        <source>also run icsa without each of its improvements</source>
        <translation>另外运行逐项去掉改进的 icsa</translation>
    </message>
    <message>
        <source>multiply the mail, such as by 1.2</source>
        <translation>邮件量的倍数，如 1.2</translation>
    </message>
    <message>
        <source>multiply the prices of flights by air</source>
        <translation>腹舱运价的倍数</translation>
    </message>
    <message>
        <source>multiply the space on flights by air</source>
        <translation>腹舱载量的倍数</translation>
    </message>
    <message>
        <source>multiply the freighters&apos; costs</source>
        <translation>全货机成本的倍数</translation>
    </message>
    <message>
        <source>add freighters, or with a minus remove them</source>
        <translation>增加全货机架数，负数为减少</translation>
    </message>
    <message>
        <source>switch every trip off</source>
        <translation>停用所有经停航线</translation>
    </message>
    <message>
        <source>switch this trip off; may be repeated</source>
        <translation>停用这条经停航线；可重复</translation>
    </message>
    <message>
        <source>switch this trip on; may be repeated</source>
        <translation>启用这条经停航线；可重复</translation>
    </message>
    <message>
        <source>change the mail or the belly of this route only</source>
        <translation>只变动这条航线的邮件量或腹舱</translation>
    </message>
    <message>
        <source>change the mail of this class only</source>
        <translation>只变动这一种类的邮件量</translation>
    </message>
    <message>
        <source>change the freighters of this type, or of this name, only</source>
        <translation>只变动这一机型或这一编号的全货机</translation>
    </message>
    <message>
        <source>“{text}” is not a usable number of {least} or more.</source>
        <translation>“{text}”无效，请填不小于 {least} 的数。</translation>
    </message>
    <message>
        <source>Write it as KEY=VALUE, as the question shows.</source>
        <translation>请按问题中的提示写成 KEY=VALUE。</translation>
    </message>
    <message>
        <source>Choose from: {names}.</source>
        <translation>可选：{names}。</translation>
    </message>
    <message>
        <source>Wrote {path}</source>
        <translation>已写入 {path}</translation>
    </message>
    <message>
        <source>What is carried over to {day} depends on {earlier}, which has no plan that is up to date. Solve that day too.</source>
        <translation>{day} 的结转邮件取决于 {earlier}，但那天的方案未生成或已过期。请一并生成。</translation>
    </message>
    <message>
        <source>Days closed: {count}, up to {day}.</source>
        <translation>已日结 {count} 天，截至 {day}。</translation>
    </message>
    <message>
        <source>The input can be planned. Days: {days}.</source>
        <translation>数据无误，可以生成方案。日期：{days}。</translation>
    </message>
    <message>
        <source>The data has changed since this plan was made. It is costed with the data as it is now.</source>
        <translation>方案生成后数据有改动，成本已按当前数据核算。</translation>
    </message>
    <message>
        <source>Best schedule</source>
        <translation>最优航班计划</translation>
    </message>
    <message>
        <source>{day} is closed already, so nothing was changed.</source>
        <translation>{day} 已经日结，未作任何改动。</translation>
    </message>
    <message>
        <source>The plan for {day} is out of date or breaks a rule, so no day was closed. Solve that day again, or close it in the window.</source>
        <translation>{day} 的方案已过期或违反规则，因此没有日结任何一天。请重新生成该日方案，或在窗口中日结。</translation>
    </message>
    <message>
        <source>These days have no plan, and stay open: {days}.</source>
        <translation>这些日期没有方案，仍未日结：{days}。</translation>
    </message>
    <message>
        <source>No day has been closed.</source>
        <translation>还没有日结过任何一天。</translation>
    </message>
    <message>
        <source>“{name}” holds the input, which a study does not. Choose another name.</source>
        <translation>“{name}”是输入文件，对比结果里不含这些数据。请换一个文件名。</translation>
    </message>
    <message>
        <source>There is no such file of import choices. Check its name, or add --answer to start it.</source>
        <translation>没有这个导入设置文件。请核对文件名，或加上 --answer 来新建它。</translation>
    </message>
    <message>
        <source>The import choices cannot be read. Delete the file, or name another with --choices.</source>
        <translation>无法读取导入设置。请删除该文件，或用 --choices 换一个。</translation>
    </message>
    <message>
        <source>This input raises no question “{key}”, so that answer is not used.</source>
        <translation>这份数据没有“{key}”这个问题，该答案用不上。</translation>
    </message>
    <message>
        <source>“{value}” is no answer to {key}. Choose from: {names}.</source>
        <translation>“{value}”不是问题 {key} 的答案。可选：{names}。</translation>
    </message>
    <message>
        <source>This file cannot be written, so the answers hold for this run only.</source>
        <translation>无法写入此文件，答案仅本次有效。</translation>
    </message>
    <message>
        <source>Every day is closed. Name those to use, with --day.</source>
        <translation>所有日期都已日结。请用 --day 指明要用哪几天。</translation>
    </message>
    <message>
        <source>There is no day “{day}”. The days are: {days}.</source>
        <translation>没有“{day}”这一天。现有日期：{days}。</translation>
    </message>
    <message>
        <source>{day} is closed, so it is not planned again.</source>
        <translation>{day} 已日结，不再生成方案。</translation>
    </message>
    <message>
        <source>There is no display, so the window cannot open. Use “acsp solve” to plan without it.</source>
        <translation>没有图形界面，无法打开窗口。可用“acsp solve”直接生成方案。</translation>
    </message>
    <message>
        <source>The window needs system libraries. On Debian or Ubuntu, run: sudo apt install {packages}</source>
        <translation>打开窗口还缺少系统库。在 Debian 或 Ubuntu 上请运行：sudo apt install {packages}</translation>
    </message>
    <message>
        <source>The window needs Windows 10 version 1809 or later. Use “acsp solve” to plan without it.</source>
        <translation>窗口需要 Windows 10 1809 或更新的版本。不开窗口也可以用“acsp solve”排计划。</translation>
    </message>
    <message>
        <source>The window cannot open ({error}). The details are in {log}.</source>
        <translation>窗口打不开（{error}）。详细信息见 {log}。</translation>
    </message>
    <message>
        <source>Question: {text}</source>
        <translation>待确认：{text}</translation>
    </message>
    <message>
        <source>Mend the file, or run again with an answer:</source>
        <translation>请修改文件，或带上答案重新运行：</translation>
    </message>
    <message>
        <source>Answered: {text}</source>
        <translation>已确认：{text}</translation>
    </message>
    <message>
        <source>Error: {text}</source>
        <translation>错误：{text}</translation>
    </message>
    <message>
        <source>Warning: {text}</source>
        <translation>警告：{text}</translation>
    </message>
    <message>
        <source>{day}: {cost:,.2f} CNY for {carried} t. Freighters used: {freighters}. {status} ({method}, {seconds:.2f} s).</source>
        <translation>{day}：发运 {carried} 吨，成本 {cost:,.2f} 元，使用全货机 {freighters} 架。{status}（{method}，{seconds:.2f} 秒）。</translation>
    </message>
    <message>
        <source>The day&apos;s mail includes {tonnes} t carried over.</source>
        <translation>当天邮件含结转 {tonnes} 吨。</translation>
    </message>
    <message>
        <source>{tonnes} t of {lot}: {reason}.</source>
        <translation>{lot} {tonnes} 吨：{reason}。</translation>
    </message>
    <message>
        <source>Stranded: {tonnes} t of {lot}. {reason}.</source>
        <translation>运不走：{lot} {tonnes} 吨。{reason}。</translation>
    </message>
    <message>
        <source>Left behind: {tonnes} t of {lot}. {reason}.</source>
        <translation>滞留：{lot} {tonnes} 吨。{reason}。</translation>
    </message>
    <message>
        <source>{freighter} to {route}. {text}.</source>
        <translation>{freighter} 飞往{route}。{text}。</translation>
    </message>
    <message>
        <source>{tonnes} t left on {days} is not carried over to a later day. To carry it, solve with --carry-over.</source>
        <translation>{days} 滞留的 {tonnes} 吨没有结转到后面的日期。如需结转，请加 --carry-over。</translation>
    </message>
    <message>
        <source>Out of date, as an earlier day has changed: {days}. Solve them again.</source>
        <translation>前面的日期有变动，以下方案已过期：{days}。请重新生成。</translation>
    </message>
    <message>
        <source>Still waiting after {day}: {tonnes} t.</source>
        <translation>{day} 结束后仍待运：{tonnes} 吨。</translation>
    </message>
    <message>
        <source>Something went wrong ({error}). Your data is unchanged. The details are in {log}.</source>
        <translation>程序出现意外错误（{error}）。数据未受影响，详情见 {log}。</translation>
    </message>
    <message>
        <source>“{carrier}” does not name one freighter or flight.</source>
        <translation>找不到“{carrier}”，或有不止一个全货机、航班叫这个名字。</translation>
    </message>
    <message>
        <source>“{route}” is not a route.</source>
        <translation>没有“{route}”这条航线。</translation>
    </message>
    <message>
        <source>There is no mail for {lot} that day.</source>
        <translation>当天没有 {lot} 的邮件。</translation>
    </message>
    <message>
        <source>{carrier} has a negative load.</source>
        <translation>{carrier} 的装载量是负数。</translation>
    </message>
    <message>
        <source>{carrier} does not operate that day.</source>
        <translation>{carrier} 当天不执行。</translation>
    </message>
    <message>
        <source>{carrier} does not go to {route}.</source>
        <translation>{carrier} 不到{route}。</translation>
    </message>
    <message>
        <source>{carrier} can fly only one route or trip.</source>
        <translation>{carrier} 只能飞一条航线（直飞或经停）。</translation>
    </message>
    <message>
        <source>{route} is beyond the range of {carrier}.</source>
        <translation>{route}超出 {carrier} 的航程。</translation>
    </message>
    <message>
        <source>{carrier} has {has} t, over its capacity of {limit} t.</source>
        <translation>{carrier} 装了 {has} 吨，超过载量 {limit} 吨。</translation>
    </message>
    <message>
        <source>{lot} is not ready by the cut-off of {carrier}.</source>
        <translation>{carrier} 截载时，{lot} 还没备妥。</translation>
    </message>
    <message>
        <source>{carrier} arrives after the deadline of {lot}.</source>
        <translation>{carrier} 到得太晚，赶不上 {lot} 的时限。</translation>
    </message>
    <message>
        <source>{carrier} is past its cut-off and takes nothing more.</source>
        <translation>{carrier} 已截载，不能再加装。</translation>
    </message>
    <message>
        <source>{has} t of {lot} is loaded, but there is only {limit} t.</source>
        <translation>{lot} 装了 {has} 吨，但邮件量只有 {limit} 吨。</translation>
    </message>
    <message>
        <source>{carrier} has {has} t of {lot}, but that load is fixed at {limit} t.</source>
        <translation>{carrier} 装了 {lot} {has} 吨，但已定为 {limit} 吨。</translation>
    </message>
    <message>
        <source>“{trip}” is not a trip.</source>
        <translation>没有“{trip}”这条经停航线。</translation>
    </message>
    <message>
        <source>{carrier} cannot take mail to {route} on the trip {trip}.</source>
        <translation>{carrier} 飞经停航线 {trip}，带不了发往{route}的邮件。</translation>
    </message>
    <message>
        <source>{carrier} may not land at {route}.</source>
        <translation>{carrier} 不能在{route}降落。</translation>
    </message>
    <message>
        <source>{carrier} lands at {route} with {has} t, over its limit there of {limit} t.</source>
        <translation>{carrier} 在{route}落地时装有 {has} 吨，超过该站限载 {limit} 吨。</translation>
    </message>
    <message>
        <source>{carrier} has {m3:,.2f} m³, over its volume of {limit_m3:,.2f} m³.</source>
        <translation>{carrier} 装了 {m3:,.2f} m³，超过容积 {limit_m3:,.2f} m³。</translation>
    </message>
    <message>
        <source>{lot} is barred from {carrier} by its “Not on”.</source>
        <translation>{lot} 受“禁运方式”限制，不能装 {carrier}。</translation>
    </message>
    <message>
        <source>{carrier} cannot land at {route}, which has no airport.</source>
        <translation>{route} 没有机场，{carrier} 不能在那里降落。</translation>
    </message>
    <message>
        <source>There is no transfer from {via} to {route}.</source>
        <translation>没有从 {via} 到 {route} 的转运。</translation>
    </message>
    <message>
        <source>{has} t goes on from {via} to {route}, over that transfer&apos;s capacity of {limit} t.</source>
        <translation>从 {via} 转运到 {route} 的邮件有 {has} 吨，超过该转运的载量 {limit} 吨。</translation>
    </message>
    <message>
        <source>A leg of the trip {trip} is beyond the range of {carrier}.</source>
        <translation>经停航线 {trip} 有一段超出 {carrier} 的航程。</translation>
    </message>
    <message>
        <source>The trip {trip} lands where {carrier} may not.</source>
        <translation>经停航线 {trip} 上有 {carrier} 不能降落的机场。</translation>
    </message>
    <message>
        <source>The Schedule keeps {carrier} on the ground that day.</source>
        <translation>按航班计划，{carrier} 当天不起飞。</translation>
    </message>
    <message>
        <source>{carrier} is scheduled to fly another route or trip.</source>
        <translation>按航班计划，{carrier} 应飞另一条航线（直飞或经停）。</translation>
    </message>
    <message>
        <source>Nothing operates on this route</source>
        <translation>该航线当天没有任何运力</translation>
    </message>
    <message>
        <source>No suitable freighter has the range</source>
        <translation>时刻合适的全货机航程都不够</translation>
    </message>
    <message>
        <source>Everything suitable is past its cut-off</source>
        <translation>合适的运力均已截载</translation>
    </message>
    <message>
        <source>Everything suitable is full or flies elsewhere</source>
        <translation>合适的运力已满载，或飞了别的航线</translation>
    </message>
    <message>
        <source>Suitable space is free, but this plan does not use it</source>
        <translation>尚有合适的舱位，但本方案未使用</translation>
    </message>
    <message>
        <source>It may not go on anything that serves this route</source>
        <translation>该航线的运力均禁运此类邮件</translation>
    </message>
    <message>
        <source>No suitable freighter may land there</source>
        <translation>合适的全货机均不能在该站降落</translation>
    </message>
    <message>
        <source>Held at its hold cost</source>
        <translation>暂留本场，计滞留成本</translation>
    </message>
    <message>
        <source>Held, as it cannot go. {reason}</source>
        <translation>发不了，只能暂留。{reason}</translation>
    </message>
    <message>
        <source>Does not operate that day</source>
        <translation>当天不执行</translation>
    </message>
    <message>
        <source>Past its cut-off</source>
        <translation>已截载</translation>
    </message>
    <message>
        <source>No route with mail is within its range</source>
        <translation>有邮件的航线都超出其航程</translation>
    </message>
    <message>
        <source>It may not land at any route with mail within its range</source>
        <translation>航程内有邮件的航点，它都不能降落</translation>
    </message>
    <message>
        <source>No waiting mail suits its times and range</source>
        <translation>待运邮件的时刻或航程都与它不合</translation>
    </message>
    <message>
        <source>Not used in this plan</source>
        <translation>本方案未使用</translation>
    </message>
    <message>
        <source>about {amount:,.0f}</source>
        <translation>约 {amount:,.0f}</translation>
    </message>
    <message>
        <source>Nearly empty: it costs {cost:,.1f} CNY for each kilogram of {mail} that it rescues, unless another freighter takes its place</source>
        <translation>几乎空飞：如果没有别的全货机顶替，靠它才运得走的{mail}每公斤要花 {cost:,.1f} 元</translation>
    </message>
    <message>
        <source>no room found</source>
        <translation>未找到舱位</translation>
    </message>
    <message>
        <source>Sending it on time</source>
        <translation>准时送达</translation>
    </message>
    <message>
        <source>Sending it all today</source>
        <translation>今天全部发运</translation>
    </message>
    <message>
        <source>Nothing operates on this route or to its gateways</source>
        <translation>该航线及其转运站当天都没有任何运力</translation>
    </message>
    <message>
        <source>It is ready too late for every cut-off on this route and to its gateways</source>
        <translation>备妥太晚，赶不上该航线及其转运站任何班次的截载时间</translation>
    </message>
    <message>
        <source>It may not go on anything that serves this route or its gateways</source>
        <translation>本航线及其转运站的所有运力均禁运该邮件</translation>
    </message>
    <message>
        <source>No suitable freighter may land there or at its gateways</source>
        <translation>合适的全货机均不能在该站或其转运站降落</translation>
    </message>
    <message>
        <source>{pin} sends it by a way that arrives late</source>
        <translation>{pin}，按此路径会晚到</translation>
    </message>
    <message>
        <source>{pin} puts it on a carrier that arrives late</source>
        <translation>{pin}，而该运力晚到</translation>
    </message>
    <message>
        <source>{pin} makes {tonnes} t of it late</source>
        <translation>{pin}，使其中 {tonnes} 吨晚到</translation>
    </message>
    <message>
        <source>The transfers from {gateways} are full</source>
        <translation>从 {gateways} 出发的转运均已满</translation>
    </message>
    <message>
        <source>The transfer from {gateway} is full</source>
        <translation>从 {gateway} 出发的转运已满</translation>
    </message>
    <message>
        <source>{lot} via {gateway}</source>
        <translation>{lot}（经转 {gateway}）</translation>
    </message>
    <message>
        <source>The pin of at least {tonnes} t of {lot} on {carrier}</source>
        <translation>已指定 {carrier} 装运 {lot} 至少 {tonnes} 吨</translation>
    </message>
    <message>
        <source>The pin of exactly {tonnes} t of {lot} on {carrier}</source>
        <translation>已指定 {carrier} 装运 {lot} 正好 {tonnes} 吨</translation>
    </message>
    <message>
        <source>The scheduled flight of {carrier} to {way}</source>
        <translation>{carrier} 按航班计划飞 {way}</translation>
    </message>
    <message>
        <source>The pin of {carrier} to {way}</source>
        <translation>已指定 {carrier} 飞 {way}</translation>
    </message>
    <message>
        <source>{sending}: {cost}</source>
        <translation>{sending}：{cost}</translation>
    </message>
    <message>
        <source>{sending} is possible in a re-plan that also strands less</source>
        <translation>重新生成方案可以{sending}，运不走的邮件还更少</translation>
    </message>
    <message>
        <source>{sending}: no way was found in the time allowed</source>
        <translation>{sending}：限时内没找到办法</translation>
    </message>
    <message>
        <source>{sending} is impossible: there is not enough suitable space</source>
        <translation>无法{sending}：合适的舱位不够</translation>
    </message>
    <message>
        <source>{sending} would strand other mail</source>
        <translation>要{sending}，别的邮件就运不走</translation>
    </message>
    <message>
        <source>{sending} is possible. Its cost: {cost}</source>
        <translation>可以{sending}，所需成本：{cost}</translation>
    </message>
    <message>
        <source>holding it</source>
        <translation>暂留</translation>
    </message>
    <message>
        <source>{tonnes} t for {contracts}, at {cost:,.2f} CNY more than {ways}</source>
        <translation>{tonnes} 吨为完成 {contracts}，比 {ways} 多 {cost:,.2f} 元</translation>
    </message>
    <message>
        <source>Scenario</source>
        <translation>情景</translation>
    </message>
    <message>
        <source>Difference (CNY)</source>
        <translation>差额(元)</translation>
    </message>
    <message>
        <source>Against the base</source>
        <translation>与现状相比</translation>
    </message>
    <message>
        <source>What changes</source>
        <translation>变动项目</translation>
    </message>
    <message>
        <source>Side by side</source>
        <translation>情景对比</translation>
    </message>
    <message>
        <source>Change in total cost (CNY)</source>
        <translation>总成本增减(元)</translation>
    </message>
    <message>
        <source>Change in late (t)</source>
        <translation>晚到增减(t)</translation>
    </message>
    <message>
        <source>Change in held (t)</source>
        <translation>暂留增减(t)</translation>
    </message>
    <message>
        <source>Change in stranded (t)</source>
        <translation>运不走增减(t)</translation>
    </message>
    <message>
        <source>Routes that differ</source>
        <translation>有差别的航线</translation>
    </message>
    <message>
        <source>Stopped before these were finished: {names}.</source>
        <translation>已停止，这些情景未算完：{names}。</translation>
    </message>
    <message>
        <source>{subject}, times</source>
        <translation>{subject}倍数</translation>
    </message>
    <message>
        <source>No room for (t)</source>
        <translation>装不下(t)</translation>
    </message>
    <message>
        <source>Curve</source>
        <translation>变化曲线</translation>
    </message>
    <message>
        <source>Stopped early. Points not finished: {count}.</source>
        <translation>已提前停止，有 {count} 个点未算完。</translation>
    </message>
    <message>
        <source>Gap (CNY)</source>
        <translation>差距(元)</translation>
    </message>
    <message>
        <source>not known</source>
        <translation>未能算出</translation>
    </message>
    <message>
        <source>{verdict} (not proven)</source>
        <translation>{verdict}（未经证明）</translation>
    </message>
    <message>
        <source>{verdict}, with pins or a lock set aside</source>
        <translation>{verdict}（有指定或锁定未采用）</translation>
    </message>
    <message>
        <source>Costs the same</source>
        <translation>成本相同</translation>
    </message>
    <message>
        <source>Cannot tell: the gaps could account for the difference</source>
        <translation>无法判断：差额未超出与最优的差距</translation>
    </message>
    <message>
        <source>Strands {tonnes} t more</source>
        <translation>运不走的邮件多 {tonnes} 吨</translation>
    </message>
    <message>
        <source>Strands {tonnes} t less</source>
        <translation>运不走的邮件少 {tonnes} 吨</translation>
    </message>
    <message>
        <source>Strands other mail, so the costs do not compare</source>
        <translation>运不走的邮件不同，成本不可比</translation>
    </message>
    <message>
        <source>Costs at least {cost:,.2f} CNY less</source>
        <translation>成本至少低 {cost:,.2f} 元</translation>
    </message>
    <message>
        <source>Costs {cost:,.2f} CNY less</source>
        <translation>成本低 {cost:,.2f} 元</translation>
    </message>
    <message>
        <source>Costs at least {cost:,.2f} CNY more</source>
        <translation>成本至少高 {cost:,.2f} 元</translation>
    </message>
    <message>
        <source>Costs {cost:,.2f} CNY more</source>
        <translation>成本高 {cost:,.2f} 元</translation>
    </message>
    <message>
        <source>Some plans are not proven best. The gap is the most that a better plan could save. Allow more time to narrow it.</source>
        <translation>有的方案尚未证明最优。差距是更好的方案最多还能省下的钱，多给些时间可以缩小。</translation>
    </message>
    <message>
        <source>Costs and tonnes are summed over the days. Freighters used is the most on one day.</source>
        <translation>成本和吨数是各天的合计，全货机架数取最多的一天。</translation>
    </message>
    <message>
        <source>Carried-over mail counts on each day that it waits. What comes from a day that is not chosen stays as it is in the data.</source>
        <translation>结转邮件每等一天计一次。从未选日期结转来的邮件按现有数据计算。</translation>
    </message>
    <message>
        <source>{count:g} aircraft</source>
        <translation>{count:g} 架</translation>
    </message>
    <message>
        <source>{times:g} times</source>
        <translation>{times:g} 倍</translation>
    </message>
    <message>
        <source>More mail fails to fit</source>
        <translation>从这里起装不下的更多</translation>
    </message>
    <message>
        <source>More than that first fails to fit at {place}: {stranded} t is stranded and {held} t held.</source>
        <translation>到 {place}时装不下的开始增多：{stranded} 吨运不走，{held} 吨暂留。</translation>
    </message>
    <message>
        <source>No more than that fails to fit at any of these points.</source>
        <translation>在其余各点上，装不下的都没有更多。</translation>
    </message>
    <message>
        <source>No mail is stranded or held for want of room at any of these points.</source>
        <translation>在这些点上，都没有邮件因装不下而运不走或暂留。</translation>
    </message>
    <message>
        <source>Even at {place}, not all the mail fits: for want of room, {stranded} t is stranded and {held} t held.</source>
        <translation>即使是 {place}也装不下：因载量不足，{stranded} 吨运不走，{held} 吨暂留。</translation>
    </message>
    <message>
        <source>Change in transport (CNY)</source>
        <translation>运输费增减(元)</translation>
    </message>
    <message>
        <source>{verdict}, with part of the Schedule set aside</source>
        <translation>{verdict}，部分航班计划未采用</translation>
    </message>
    <message>
        <source>Mail first fails to fit at {place}: for want of room, {stranded} t is stranded and {held} t held. It fits at {before}.</source>
        <translation>到 {place}时开始装不下：因载量不足，{stranded} 吨运不走，{held} 吨暂留。{before}时还装得下。</translation>
    </message>
    <message>
        <source>Mail is first stranded for want of room at {place}.</source>
        <translation>到 {place}时开始有邮件因装不下而运不走。</translation>
    </message>
    <message>
        <source>It is not proven that mail must be stranded there. Allow more time.</source>
        <translation>尚未证明此时一定有邮件运不走，请多给些时间。</translation>
    </message>
    <message>
        <source>Some mail is stranded because nothing can carry it, however much room there is. That is not marked.</source>
        <translation>另有邮件因没有合适的运力而运不走，与载量多少无关，未作标记。</translation>
    </message>
    <message>
        <source>{sending} would add {amount} CNY to the total cost</source>
        <translation>要{sending}，总成本增加 {amount} 元</translation>
    </message>
    <message>
        <source>{sending} is possible in a re-plan that costs less</source>
        <translation>重新生成方案可以{sending}，成本还更低</translation>
    </message>
    <message>
        <source>{sending} would add little or nothing to the total cost</source>
        <translation>{sending}几乎不增加总成本</translation>
    </message>
    <message>
        <source>Without it, a re-plan leaves less {mail} behind</source>
        <translation>不用这架飞机，滞留的{mail}反而更少</translation>
    </message>
    <message>
        <source>Without it, a re-plan leaves behind {changes}</source>
        <translation>不用这架飞机，滞留量的变化为：{changes}</translation>
    </message>
    <message>
        <source>Without it, a re-plan leaves {tonnes} t more behind</source>
        <translation>不用这架飞机，要多滞留 {tonnes} 吨</translation>
    </message>
    <message>
        <source>Without it, a re-plan costs {amount} CNY more</source>
        <translation>不用这架飞机，成本增加 {amount} 元</translation>
    </message>
    <message>
        <source>Without it, a re-plan costs {amount} CNY less</source>
        <translation>不用这架飞机，成本反而减少 {amount} 元</translation>
    </message>
    <message>
        <source>Without it, a re-plan costs little or nothing more</source>
        <translation>不用这架飞机，成本也几乎不增加</translation>
    </message>
    <message>
        <source>Without it, a re-plan costs no more</source>
        <translation>不用这架飞机，成本也不会增加</translation>
    </message>
    <message>
        <source>Without it, a re-plan strands less {mail}</source>
        <translation>不用这架飞机，运不走的{mail}反而更少</translation>
    </message>
    <message>
        <source>Without it, a re-plan strands about {tonnes:,.2f} t more {mail}</source>
        <translation>不用这架飞机，运不走的{mail}约多 {tonnes:,.2f} 吨</translation>
    </message>
    <message>
        <source>{route} (trip {trip})</source>
        <translation>{route}（经停航线 {trip}）</translation>
    </message>
    <message>
        <source>A re-plan improves on this plan without it</source>
        <translation>不用这架飞机，重新生成的方案更好</translation>
    </message>
    <message>
        <source>under 10</source>
        <translation>不到 10</translation>
    </message>
    <message>
        <source>A spare, {spare}, would take its place at no extra cost</source>
        <translation>备用机 {spare} 可以顶替，成本不增加</translation>
    </message>
    <message>
        <source>A spare, {spare}, would take its place for {amount} CNY more</source>
        <translation>备用机 {spare} 可以顶替，成本增加 {amount} 元</translation>
    </message>
    <message>
        <source>The flight itself rescues about {tonnes:,.2f} t of {mail}</source>
        <translation>约 {tonnes:,.2f} 吨{mail}靠这一班才运得走</translation>
    </message>
    <message>
        <source>The flight itself saves {amount} CNY</source>
        <translation>这一班本身节省 {amount} 元</translation>
    </message>
    <message>
        <source>The flight itself saves little or nothing</source>
        <translation>这一班本身几乎不节省成本</translation>
    </message>
    <message>
        <source>A re-plan that sends it to {route} improves on this plan</source>
        <translation>派它飞{route}，重新生成的方案更好</translation>
    </message>
    <message>
        <source>Not needed, though a re-plan that flies it costs little or nothing more</source>
        <translation>不必起飞；派它飞，成本也几乎不增加</translation>
    </message>
    <message>
        <source>Not needed, though a re-plan that flies it costs no more</source>
        <translation>不必起飞；派它飞，成本也不会增加</translation>
    </message>
    <message>
        <source>Flying it would add {amount} CNY</source>
        <translation>派它飞，成本增加 {amount} 元</translation>
    </message>
    <message>
        <source>Even on its best route, {route}, it would add {amount} CNY</source>
        <translation>即使飞最合适的{route}，成本也要增加 {amount} 元</translation>
    </message>
    <message>
        <source>mail</source>
        <translation>邮件</translation>
    </message>
    <message>
        <source>It is ready too late for every cut-off on this route</source>
        <translation>备妥太晚，赶不上该航线任何班次的截载时间</translation>
    </message>
    <message>
        <source>Nothing that it can board arrives by its deadline</source>
        <translation>赶得上的班次都无法在时限前到达</translation>
    </message>
    <message>
        <source>Map</source>
        <translation>航线图</translation>
    </message>
    <message>
        <source>Freighter</source>
        <translation>全货机</translation>
    </message>
    <message>
        <source>With a stop</source>
        <translation>经停</translation>
    </message>
    <message>
        <source>Belly space</source>
        <translation>客机腹舱</translation>
    </message>
    <message>
        <source>Road or rail</source>
        <translation>陆运（含转运）</translation>
    </message>
    <message>
        <source>No airport</source>
        <translation>无机场</translation>
    </message>
    <message>
        <source>Of that, via {gateway}</source>
        <translation>其中经 {gateway}</translation>
    </message>
    <message>
        <source>Other mail, sent on by road</source>
        <translation>在此转出的其他邮件</translation>
    </message>
    <message>
        <source>Thickest line: {tonnes} t. Scroll to zoom; double-click to fit.</source>
        <translation>最粗的线为 {tonnes} 吨。滚轮缩放，双击还原。</translation>
    </message>
    <message>
        <source>The hub is placed by the routes&apos; distances.</source>
        <translation>本场位置按各航线距离推算。</translation>
    </message>
    <message>
        <source>Routes not drawn, as their places are not known: {count}.</source>
        <translation>有 {count} 条航线查不到位置，未画出。</translation>
    </message>
    <message>
        <source>Truck</source>
        <translation>汽运</translation>
    </message>
    <message>
        <source>Rail</source>
        <translation>铁路</translation>
    </message>
    <message>
        <source>Crow search with exact loads and local search</source>
        <translation>乌鸦搜索，配合精确配载和局部搜索</translation>
    </message>
    <message>
        <source>The paper&apos;s plain crow search</source>
        <translation>论文中的朴素乌鸦搜索</translation>
    </message>
    <message>
        <source>The paper&apos;s crow search with the sine-cosine step</source>
        <translation>论文中带正余弦算子的乌鸦搜索</translation>
    </message>
    <message>
        <source>The paper&apos;s improved crow search</source>
        <translation>论文中的改进乌鸦搜索</translation>
    </message>
    <message>
        <source>Rule of thumb: fill the cheapest belly space first, then send freighters to the routes with the most mail waiting.</source>
        <translation>经验做法：先装满最便宜的客机腹舱，再把全货机派往待运邮件最多的航线。</translation>
    </message>
    <message>
        <source>edited by hand</source>
        <translation>手工调整</translation>
    </message>
    <message>
        <source>It flies direct, sends mail late only when nothing on time is left, and holds mail that would cost more to send.</source>
        <translation>经验做法只安排直飞；没有准时的运力才用晚到的；运费高于滞留成本的邮件暂留。</translation>
    </message>
    <message>
        <source>Transport: {transport:,.2f} CNY. Late costs: {late:,.2f} CNY. Hold costs: {held:,.2f} CNY.</source>
        <translation>运输费：{transport:,.2f} 元。晚到成本：{late:,.2f} 元。滞留成本：{held:,.2f} 元。</translation>
    </message>
    <message>
        <source>On time: {on_time} t. Late: {late} t. Held: {held} t. Stranded: {stranded} t.</source>
        <translation>准时：{on_time} 吨。晚到：{late} 吨。暂留：{held} 吨。运不走：{stranded} 吨。</translation>
    </message>
    <message>
        <source>Breaks a rule</source>
        <translation>违反规则</translation>
    </message>
    <message>
        <source>{title}, within transport: {cost:,.2f} CNY.</source>
        <translation>运输费中含{title}：{cost:,.2f} 元。</translation>
    </message>
    <message>
        <source>{title}: {cost:,.2f} CNY.</source>
        <translation>{title}：{cost:,.2f} 元。</translation>
    </message>
    <message>
        <source>Proven best</source>
        <translation>已证明最优</translation>
    </message>
    <message>
        <source>Valid, not proven best</source>
        <translation>可行，未证明最优</translation>
    </message>
    <message>
        <source>Within {percent:.2f}% of the best</source>
        <translation>与最优相差不超过 {percent:.2f}%</translation>
    </message>
    <message>
        <source>It prices a truck by the vehicles that the route&apos;s waiting mail would need.</source>
        <translation>汽车按该航线待运邮件所需的车次计价。</translation>
    </message>
    <message>
        <source>It transfers only pinned mail, so neither end of a transfer that is used is compared.</source>
        <translation>它只转运已指定的邮件，因此实际用到的转运，其两端都不参与比较。</translation>
    </message>
    <message>
        <source>A route is not compared if it makes one plan miss a contract&apos;s target by more.</source>
        <translation>使某一方案比另一方案更达不到协议当日目标的航线，不参与比较。</translation>
    </message>
    <message>
        <source>The rule of thumb serves too few routes alike for a fair comparison, so no saving is stated.</source>
        <translation>本方案与经验做法可比的航线太少，不计算节省额。</translation>
    </message>
    <message>
        <source>Saving against the rule of thumb: {saving:,.0f} CNY ({share:.1%}) in transport, on the {compared} of {routes} routes that both serve direct, with the same mail on time, late and left.</source>
        <translation>比经验做法节省运输费 {saving:,.0f} 元（{share:.1%}）。{routes} 条航线中有 {compared} 条可比：两边都直飞，准时、晚到和未发的邮件也相同。</translation>
    </message>
    <message>
        <source>A pin keeps it out of the only suitable space</source>
        <translation>仅有的合适舱位已指定装载量，不能再加</translation>
    </message>
    <message>
        <source>{reason} (not proven unavoidable)</source>
        <translation>{reason}（不排除还有办法）</translation>
    </message>
    <message>
        <source>Scheduled</source>
        <translation>按航班计划执飞</translation>
    </message>
    <message>
        <source>Diverted from the Schedule</source>
        <translation>偏离航班计划改飞</translation>
    </message>
    <message>
        <source>Kept on the ground by the Schedule</source>
        <translation>按航班计划不起飞</translation>
    </message>
    <message>
        <source>Called up for the day</source>
        <translation>当天临时启用</translation>
    </message>
    <message>
        <source>Spare</source>
        <translation>备用机</translation>
    </message>
    <message>
        <source>Weight into {route}</source>
        <translation>{route}限载</translation>
    </message>
    <message>
        <source>{freighter}, direct</source>
        <translation>{freighter}，直飞</translation>
    </message>
    <message>
        <source>{freighter}, on trip {trip}</source>
        <translation>{freighter}，经停航线 {trip}</translation>
    </message>
    <message>
        <source>mail with no priority</source>
        <translation>无优先级邮件</translation>
    </message>
    <message>
        <source>priority {number} mail</source>
        <translation>优先级 {number} 邮件</translation>
    </message>
    <message>
        <source>{tonnes:+,.3f} t of {mail}</source>
        <translation>{mail} {tonnes:+,.3f} 吨</translation>
    </message>
    <message>
        <source>{name}, via {gateway}</source>
        <translation>{name}，经转{gateway}</translation>
    </message>
    <message>
        <source>Bookings: {count}. Total: {kg:,} kg.</source>
        <translation>共订 {count} 班，合计 {kg:,} 公斤。</translation>
    </message>
    <message>
        <source>Booking list for {airline}, {day}, plan {number}</source>
        <translation>{airline} 订舱单 {day} 方案 {number}</translation>
    </message>
    <message>
        <source>Truck or train</source>
        <translation>车次</translation>
    </message>
    <message>
        <source>Destination</source>
        <translation>目的地</translation>
    </message>
    <message>
        <source>Sets off</source>
        <translation>发车时间</translation>
    </message>
    <message>
        <source>Weight (kg)</source>
        <translation>重量(kg)</translation>
    </message>
    <message>
        <source>Vehicles used</source>
        <translation>车次</translation>
    </message>
    <message>
        <source>Contents</source>
        <translation>邮件明细</translation>
    </message>
    <message>
        <source>Booking list</source>
        <translation>订舱单</translation>
    </message>
    <message>
        <source>, </source>
        <translation>，</translation>
    </message>
    <message>
        <source>No longer needed</source>
        <translation>取消订舱</translation>
    </message>
    <message>
        <source>Pinned. {text}</source>
        <translation>已指定。{text}</translation>
    </message>
    <message>
        <source>There is no route on which the rule of thumb carries the same mail, so no saving is stated.</source>
        <translation>本方案与经验做法没有一条航线发运的邮件相同，不计算节省额。</translation>
    </message>
    <message>
        <source>Saving against the rule of thumb: {saving:,.0f} CNY ({share:.1%}), on the {compared} of {routes} routes where both carry the same mail.</source>
        <translation>比经验做法节省 {saving:,.0f} 元（{share:.1%}）。{routes} 条航线中，只比较两边发运邮件相同的 {compared} 条。</translation>
    </message>
    <message>
        <source>Best crow before repair: fitness {fitness:,.0f}, {short} t short, {surplus} t surplus, {extra} extra freighter routes. Cost after repair: {cost:,.0f} CNY.</source>
        <translation>修复前的最优乌鸦：适应度 {fitness:,.0f}，欠运 {short} 吨，超运 {surplus} 吨，全货机多飞 {extra} 条航线。修复后成本 {cost:,.0f} 元。</translation>
    </message>
    <message>
        <source>(not loaded)</source>
        <translation>（未装载）</translation>
    </message>
    <message>
        <source>Crows, then proof</source>
        <translation>乌鸦搜索加证明</translation>
    </message>
    <message>
        <source>Proof alone</source>
        <translation>只做精确计算</translation>
    </message>
    <message>
        <source>Crows with local search</source>
        <translation>乌鸦搜索加局部搜索</translation>
    </message>
    <message>
        <source>Plain crow search</source>
        <translation>朴素乌鸦搜索</translation>
    </message>
    <message>
        <source>Sine-cosine crow search</source>
        <translation>正余弦乌鸦搜索</translation>
    </message>
    <message>
        <source>Improved crow search</source>
        <translation>改进乌鸦搜索</translation>
    </message>
    <message>
        <source>With contracts, “Proven best” is about the day and its targets, and not about the month.</source>
        <translation>有协议时，“已证明最优”是就当天及其当日目标而言，不是就整月而言。</translation>
    </message>
    <message>
        <source>Behind on contracts is a price on each day&apos;s missed targets, and is not money spent. Only what a contract still lacks at its end is paid for.</source>
        <translation>“协议进度落后”是每天未达到当日目标的代价，不是实际支出。只有协议到期时仍欠的重量才需赔付。</translation>
    </message>
    <message>
        <source>Edited by hand</source>
        <translation>手工修改</translation>
    </message>
    <message>
        <source>{name} must be from {low:g} to {high:g}.</source>
        <translation>{name} 必须在 {low:g} 到 {high:g} 之间。</translation>
    </message>
    <message>
        <source>{method} would need about {gigabytes:.1f} GB for {routes} routes and {freighters} freighters. Use auto, or fewer crows.</source>
        <translation>{routes} 条航线、{freighters} 架全货机，用 {method} 约需 {gigabytes:.1f} GB 内存。请改用 auto，或减少乌鸦数量。</translation>
    </message>
    <message>
        <source>Accept this plan</source>
        <translation>采用此方案</translation>
    </message>
    <message>
        <source>Best plan so far: total cost {cost:,.0f} CNY. {status}. The search goes on.</source>
        <translation>目前最好的方案：总成本 {cost:,.0f} 元，{status}。还在找更好的。</translation>
    </message>
    <message>
        <source>{day}: {seconds:.0f} s, best so far {best:,.0f}</source>
        <translation>{day}：{seconds:.0f} 秒，目前最好 {best:,.0f}</translation>
    </message>
    <message>
        <source>{text}, lower bound {bound:,.0f}</source>
        <translation>{text}，下界 {bound:,.0f}</translation>
    </message>
    <message>
        <source>{done} of {total} runs, about {minutes}:{seconds:02} left</source>
        <translation>已完成 {done} / {total} 次，约剩 {minutes}:{seconds:02}</translation>
    </message>
    <message>
        <source>Cost {cost:+,.2f} CNY, left behind {tonnes:+,.3f} t</source>
        <translation>成本 {cost:+,.2f} 元，滞留 {tonnes:+,.3f} 吨</translation>
    </message>
    <message>
        <source>{fault} Correct it, or delete the row.</source>
        <translation>{fault}请改正，或删除该行。</translation>
    </message>
    <message>
        <source>An extra flight needs a name of its own, a known route, a capacity and a rate. Correct it, or delete the row.</source>
        <translation>加班航班要有不重复的航班号、已有的航线、载量和运价。请改正，或删除此行。</translation>
    </message>
    <message>
        <source>On {day} the loads locked at {cells} no longer fit. {fault} Undo the change, or unlock the day.</source>
        <translation>{day} 锁定的配载（{cells}）与现在的数据冲突。{fault}请撤销修改，或解除当天的锁定。</translation>
    </message>
    <message>
        <source>On {day} the pins at {cells} cannot hold. {fault} Change or delete them.</source>
        <translation>{day} 的指定（{cells}）无法执行。{fault}请修改或删除。</translation>
    </message>
    <message>
        <source>There is no {table} table. Add a sheet with these headers: {columns}.</source>
        <translation>缺少“{table}”表。请添加一张工作表，表头为：{columns}。</translation>
    </message>
    <message>
        <source>There is no mail yet. Add rows to the {table} table.</source>
        <translation>还没有邮件。请在“{table}”表中填写。</translation>
    </message>
    <message>
        <source>Multiplying by {times:g} gives {less:.0%} less. For {times:.0%} more, enter {more:g}.</source>
        <translation>倍数 {times:g} 表示减少 {less:.0%}。若要增加 {times:.0%}，请填 {more:g}。</translation>
    </message>
    <message>
        <source>“{column}” is blank. Fill it in, or delete the row.</source>
        <translation>“{column}”为空。请填写，或删除该行。</translation>
    </message>
    <message>
        <source>“{column}” does not apply to “{change}”. Clear it.</source>
        <translation>“{column}”不适用于“{change}”，请清空。</translation>
    </message>
    <message>
        <source>Enter a multiple from 0 to {most}. 1.15 is 15% more.</source>
        <translation>请填 0 到 {most} 之间的倍数，1.15 表示增加 15%。</translation>
    </message>
    <message>
        <source>Add or remove at most {most} aircraft.</source>
        <translation>最多增减 {most} 架。</translation>
    </message>
    <message>
        <source>Say which aircraft to add: a Type, or the name of a freighter to copy.</source>
        <translation>请说明增加哪种飞机：填机型，或填一架可参照的全货机的编号。</translation>
    </message>
    <message>
        <source>“{name}” is not in {table}. If it means “{close}”, correct it.</source>
        <translation>{table}表中没有“{name}”。如果是指“{close}”，请改正。</translation>
    </message>
    <message>
        <source>“{name}” is not in {table}. Correct it.</source>
        <translation>{table}表中没有“{name}”，请改正。</translation>
    </message>
    <message>
        <source>“{name}” is not a freighter. Correct it, add it to Freighters, or delete the row.</source>
        <translation>“{name}”不是全货机。请更正、将其加入“全货机”表，或删除此行。</translation>
    </message>
    <message>
        <source>“{name}” is not a freighter. If it means “{close}”, correct it.</source>
        <translation>“{name}”不是全货机。如果指的是“{close}”，请更正。</translation>
    </message>
    <message>
        <source>{freighter} also has the row at {place} on some of these days. Change the weekdays or the dates of one of them.</source>
        <translation>{freighter} 在其中一些日期还有 {place} 一行。请修改其中一行的班期或日期。</translation>
    </message>
    <message>
        <source>Day {day} has no date, so this row and the one at {place} both hold for {freighter}. Give the mail a date, or keep one of them.</source>
        <translation>{day} 没有具体日期，因此此行和 {place} 一行同时适用于 {freighter}。请给邮件填写日期，或只保留一行。</translation>
    </message>
    <message>
        <source>There is no column “{column}”. Add it, or rename the column that holds it.</source>
        <translation>缺少“{column}”列。请添加该列，或修改对应列的表头。</translation>
    </message>
    <message>
        <source>This row has a trip but no Route. Enter “{route}”, where the trip ends, or clear the trip to keep the freighter on the ground.</source>
        <translation>此行有经停航线但没有航线。请填写其终点“{route}”；若要让该全货机停场，请清除经停航线。</translation>
    </message>
    <message>
        <source>The trip {trip} is not available. Make it so in Trips, or clear this to fly direct.</source>
        <translation>经停航线 {trip} 不可用。请在“经停航线”表中设为可用，或清除此格改为直飞。</translation>
    </message>
    <message>
        <source>The trip {trip} does not land at {route}. Change the route or the trip.</source>
        <translation>经停航线 {trip} 不在{route}降落。请修改航线或经停航线。</translation>
    </message>
    <message>
        <source>Day {day} has no weekday, so these rows count on it whatever their weekdays.</source>
        <translation>{day} 无法确定是星期几，因此这些行不论班期都计入该日。</translation>
    </message>
    <message>
        <source>{fault} Schedule another route or freighter.</source>
        <translation>{fault}请改排其他航线或全货机。</translation>
    </message>
    <message>
        <source>Day {day} has no date, so contracts are set aside on it (such days: {count}). Give the mail a date.</source>
        <translation>{day} 没有具体日期，因此该日不考虑包量协议（共 {count} 天）。请给邮件填写日期。</translation>
    </message>
    <message>
        <source>“{name}” is also at {place}, for some of the same dates. Rename one, or change its dates.</source>
        <translation>“{name}”也出现在 {place}，且日期有重叠。请给其中一个改名，或修改其日期。</translation>
    </message>
    <message>
        <source>This workbook has every day of “{name}” so far, and counts what they fly by itself. Clear this, or that weight counts twice.</source>
        <translation>本工作簿已有“{name}”迄今的每一天，会自动累计其运量。请清除此格，否则这部分重量会重复计算。</translation>
    </message>
    <message>
        <source>“{name}” covers no flight by air in Flights. Its Flight must be a flight number or an airline&apos;s two characters, and its Route a place where those land.</source>
        <translation>“{name}”未涵盖“客机航班”表中的任何航空班次。航班号应为完整航班号或航空公司二字码，航线应为这些航班的到达地。</translation>
    </message>
    <message>
        <source>{value:,g} is hard to believe as “{column}”. Check the number and its unit.</source>
        <translation>“{column}”为 {value:,g}，不太合理。请核对数值和单位。</translation>
    </message>
    <message>
        <source>The same day and class for “{name}” is also at {place}. Add them up in one row, or give each its own class.</source>
        <translation>“{name}”同一天、同一种类的邮件也出现在 {place}。请合并为一行，或分别填写邮件种类。</translation>
    </message>
    <message>
        <source>“{name}” is also at {place}. Rename or delete one of them.</source>
        <translation>“{name}”也出现在 {place}。请改名，或删除其中之一。</translation>
    </message>
    <message>
        <source>“{alias}” also means the route “{route}”. Keep it for one route only.</source>
        <translation>“{alias}”同时指航线“{route}”。一个别名只能用于一条航线。</translation>
    </message>
    <message>
        <source>“{name}” is not a route (rows: {count}). If it means “{route}”, correct it or add it to that route&apos;s Aliases.</source>
        <translation>没有“{name}”这条航线（共 {count} 行）。如果是指“{route}”，请改正，或把它加为该航线的别名。</translation>
    </message>
    <message>
        <source>There is no {table} table, so the plans use none. If the hub has some, add a sheet with these headers: {columns}.</source>
        <translation>没有“{table}”表，因此方案不会用到这类运力。如果集散中心有，请添加一个工作表，表头为：{columns}。</translation>
    </message>
    <message>
        <source>The Distance is blank. Fill it in. If this place has no airport, add a transfer, a truck or a train to it instead.</source>
        <translation>空距为空，请填写。若当地没有机场，请改为添加到该地的转运、汽运或铁路班次。</translation>
    </message>
    <message>
        <source>“{name}” is not a route (rows: {count}). Correct it, or add it to Routes.</source>
        <translation>没有“{name}”这条航线（共 {count} 行）。请改正，或把它加到“航线”表。</translation>
    </message>
    <message>
        <source>This hub has none</source>
        <translation>本集散中心没有</translation>
    </message>
    <message>
        <source>This flight has both a rate and a variable cost. Clear the one that does not apply.</source>
        <translation>该航班同时填了运价和变动成本。请清除不适用的一项。</translation>
    </message>
    <message>
        <source>With a fixed cost of 0 and no rate, this is free. Give it a price, or clear the 0.</source>
        <translation>固定成本为 0 又没有运价，将按免费计。请填写价格，或清除这个 0。</translation>
    </message>
    <message>
        <source>More is prepaid than the flight can carry. All of it is billed; check both numbers.</source>
        <translation>包舱量超过了该航班的载量，仍会全额计费。请核对这两个数。</translation>
    </message>
    <message>
        <source>{flights} have the same route and times. If they are one aircraft, keep one row, or its hold counts several times.</source>
        <translation>{flights} 的航线和时刻相同。若是同一架飞机（代码共享），请只保留一行，否则腹舱会被重复计算。</translation>
    </message>
    <message>
        <source>No mail is listed for {day}, so this row is not used.</source>
        <translation>{day} 没有邮件，此行不起作用。</translation>
    </message>
    <message>
        <source>“{day}” has no year, so its weekday is unknown. Write it as 2026-11-09.</source>
        <translation>“{day}”没有年份，无法确定星期几。请写成 2026-11-09 的形式。</translation>
    </message>
    <message>
        <source>A day that is not a date has no weekday, so every carrier counts as operating on it.</source>
        <translation>不是具体日期就无法确定星期几，因此不考虑班期，所有运力都视为执行。</translation>
    </message>
    <message>
        <source>“{column}” is blank (rows: {count}), so the mail&apos;s “{time}” is not checked there. Fill it in.</source>
        <translation>“{column}”为空（共 {count} 行），这些行不检查邮件的“{time}”。请填写。</translation>
    </message>
    <message>
        <source>The destination, as named on the Routes sheet.</source>
        <translation>目的地，名称同“航线”表。</translation>
    </message>
    <message>
        <source>The most mail that it can take.</source>
        <translation>最多能装多少邮件。</translation>
    </message>
    <message>
        <source>For your own reference.</source>
        <translation>仅供自己备查。</translation>
    </message>
    <message>
        <source>Such as 06:30, or 01:30+1 for the next day. Blank: not checked.</source>
        <translation>如 06:30；次日写作 01:30+1。留空：不检查。</translation>
    </message>
    <message>
        <source>Such as 135, with Monday as 1. Blank: every day.</source>
        <translation>如 135，周一为 1。留空：每天。</translation>
    </message>
    <message>
        <source>No cancels a flight or grounds a freighter. Blank: yes.</source>
        <translation>填“否”表示航班取消或全货机停飞。留空：可用。</translation>
    </message>
    <message>
        <source>The first date on which this row holds. Blank: no limit.</source>
        <translation>本行从哪天起有效。留空：不限。</translation>
    </message>
    <message>
        <source>The last date on which this row holds. Blank: no limit.</source>
        <translation>本行到哪天为止有效（含当天）。留空：不限。</translation>
    </message>
    <message>
        <source>A date, or a label such as W1. It may be blank if there is only one day.</source>
        <translation>日期，或 W1 这样的名称。只有一天时可留空。</translation>
    </message>
    <message>
        <source>Tells apart the lots of one route and day.</source>
        <translation>用于区分同一天、同一航线的各批邮件。</translation>
    </message>
    <message>
        <source>The room in its hold. Blank: only weight limits it.</source>
        <translation>货舱能装多少立方米。留空：只受重量限制。</translation>
    </message>
    <message>
        <source>The trip that the freighter flies. Blank: it flies direct.</source>
        <translation>全货机所飞的经停航线。留空：直飞。</translation>
    </message>
    <message>
        <source>The gateway where the mail comes off, to go on by road. Blank: none.</source>
        <translation>邮件卸下后改走陆路的转运站。留空：不转运。</translation>
    </message>
    <message>
        <source>The values in this row that were estimated from the airport list. Type the real ones over them.</source>
        <translation>本行中按机场位置估算的值。有实际值时，直接在原单元格改写即可。</translation>
    </message>
    <message>
        <source>Other names for this route, separated by commas.</source>
        <translation>该航线的其他名称，用逗号分隔。</translation>
    </message>
    <message>
        <source>A freighter arrives this long after it departs.</source>
        <translation>全货机从起飞到落地的时间。</translation>
    </message>
    <message>
        <source>A name of its own for each aircraft.</source>
        <translation>每架飞机各有一个不重复的名称。</translation>
    </message>
    <message>
        <source>Paid once if it flies.</source>
        <translation>只要起飞就计一次。</translation>
    </message>
    <message>
        <source>For each tonne and kilometre flown.</source>
        <translation>按每吨每公里计。</translation>
    </message>
    <message>
        <source>Freighter terms can name it, to hold for every aircraft of the type.</source>
        <translation>“机型航线条件”里写这个机型，就对该机型的所有飞机生效。</translation>
    </message>
    <message>
        <source>The longest leg that it can fly. Blank: any.</source>
        <translation>能飞的最长航段。留空：不限。</translation>
    </message>
    <message>
        <source>For each kilometre flown, whatever is aboard. Blank: 0.</source>
        <translation>每飞一公里的成本，与装多少无关。留空：0。</translation>
    </message>
    <message>
        <source>The hub&apos;s own aircraft</source>
        <translation>集散中心自有的飞机</translation>
    </message>
    <message>
        <source>The number of the flight, truck or train.</source>
        <translation>航班号，或汽运、铁路的班次。</translation>
    </message>
    <message>
        <source>Give this or the rate, not both.</source>
        <translation>变动成本和运价只填一项。</translation>
    </message>
    <message>
        <source>Give this or the variable cost, not both. With neither, Rates gives the price.</source>
        <translation>运价和变动成本只填一项。都不填时，按“运价”表计价。</translation>
    </message>
    <message>
        <source>Air, truck or rail. Blank: air.</source>
        <translation>航空、汽运或铁路。留空：航空。</translation>
    </message>
    <message>
        <source>A time before the departure is on the next day.</source>
        <translation>早于起飞时间则视为次日。</translation>
    </message>
    <message>
        <source>Billed even if it is not used.</source>
        <translation>即使不用也要付费。</translation>
    </message>
    <message>
        <source>For each vehicle that its mail needs. With no rate beside it, a kilogram costs nothing more.</source>
        <translation>按邮件所需的每辆车计。若不另填运价，则不再按公斤收费。</translation>
    </message>
    <message>
        <source>The most that may go. The capacity and the volume are those of one. Blank: 1.</source>
        <translation>最多可发几辆。载量和容积按一辆计。留空：1。</translation>
    </message>
    <message>
        <source>Belly space, trucks and trains</source>
        <translation>腹舱、汽车和火车</translation>
    </message>
    <message>
        <source>The mail of this day, route and class.</source>
        <translation>当天该航线、该种类的邮件量。</translation>
    </message>
    <message>
        <source>The room that this mail takes. Give this or the density, not both.</source>
        <translation>这批邮件所占的体积。体积和密度只填一项。</translation>
    </message>
    <message>
        <source>When the mail first came. If that is before its Day, it is carried over.</source>
        <translation>邮件最初到本场的日期。早于本行日期的，就是结转邮件。</translation>
    </message>
    <message>
        <source>When the mail can be handed over.</source>
        <translation>邮件最早可以交运的时间。</translation>
    </message>
    <message>
        <source>The latest arrival. A time before Ready is on the next day.</source>
        <translation>最晚到达时间。早于备妥时间则视为次日。</translation>
    </message>
    <message>
        <source>When space is short, 1 goes first and blank last.</source>
        <translation>舱位不足时，1 最先运，留空的最后运。</translation>
    </message>
    <message>
        <source>What it costs to arrive after the deadline. Blank: it may not.</source>
        <translation>超过时限到达，每公斤算多少损失。留空：不允许晚到。</translation>
    </message>
    <message>
        <source>What it costs to stay at the hub. Blank: it goes if it can, at any price.</source>
        <translation>当天留在本场不发，每公斤算多少损失。留空：只要能运就不计成本发运。</translation>
    </message>
    <message>
        <source>What a cubic metre of it weighs. Blank: it takes no room.</source>
        <translation>每立方米的重量。留空：不占容积。</translation>
    </message>
    <message>
        <source>“passenger aircraft” bars flights by air. “aircraft” bars freighters too.</source>
        <translation>“客机”：不上客机航班。“所有飞机”：全货机也不上。</translation>
    </message>
    <message>
        <source>As named in Demand, where a filled cell overrides this row.</source>
        <translation>名称同“邮件量”表。两边都填了的，以“邮件量”表为准。</translation>
    </message>
    <message>
        <source>Multiplies the weight that a flight by air bills, such as 1.5 for express. Blank: 1.</source>
        <translation>航空运输的计费重量乘以此数，如特快填 1.5。留空：1。</translation>
    </message>
    <message>
        <source>Each class&apos;s times, and what it costs to be late or held</source>
        <translation>各类邮件的时限，以及晚到、滞留的成本</translation>
    </message>
    <message>
        <source>A freighter or a flight.</source>
        <translation>一架全货机或一个航班。</translation>
    </message>
    <message>
        <source>Fixes exactly this much on the carrier. Blank: only ties a freighter to the route.</source>
        <translation>指定该运力正好装这么多。留空：只指定全货机飞这条航线。</translation>
    </message>
    <message>
        <source>Yes: the lock recorded this, and it holds only while the carrier is past its cut-off.</source>
        <translation>“是”表示这一行是锁定时记下的，只在该运力已截载时有效。</translation>
    </message>
    <message>
        <source>Yes lets the carrier take more of this mail than the weight. Blank: no.</source>
        <translation>填“是”表示该运力可以装得比这个重量更多。留空：否。</translation>
    </message>
    <message>
        <source>Loads and routes that a plan must keep</source>
        <translation>方案必须照办的航线和装载量</translation>
    </message>
    <message>
        <source>A carrier whose cut-off is earlier takes only its pinned loads.</source>
        <translation>在此之前截载的运力，只装“指定”表里给它的邮件。</translation>
    </message>
    <message>
        <source>The time up to which a day is settled</source>
        <translation>当天几点以前的安排不再改动</translation>
    </message>
    <message>
        <source>Its new departure. Its arrival moves by as much.</source>
        <translation>新的起飞时间。到达时间相应顺延。</translation>
    </message>
    <message>
        <source>Makes this row a flight on this route, for this day only. It needs a capacity and a rate.</source>
        <translation>填了航线，这一行就是只在当天执行的加班航班，须填载量和运价。</translation>
    </message>
    <message>
        <source>Cancellations, delays, extra flights and other capacities, for one day</source>
        <translation>当天的取消、延误、加班航班和载量调整</translation>
    </message>
    <message>
        <source>This is not a spreadsheet. Open an Excel, WPS or LibreOffice workbook, or a CSV file.</source>
        <translation>这不是电子表格。请打开 Excel、WPS 或 LibreOffice 工作簿，或 CSV 文件。</translation>
    </message>
    <message>
        <source>There is no such file. Check its name and folder.</source>
        <translation>找不到该文件。请核对文件名和文件夹。</translation>
    </message>
    <message>
        <source>The file cannot be opened ({reason}). Check that you may read it.</source>
        <translation>无法打开文件（{reason}）。请确认有读取权限。</translation>
    </message>
    <message>
        <source>The file is over the limit of {most:,} MB. Copy only the tables needed to a new workbook.</source>
        <translation>文件超过 {most:,} MB 的上限。请只把需要的表复制到新工作簿。</translation>
    </message>
    <message>
        <source>The file unpacks to over the limit of {most:,} MB. Copy only the tables needed to a new workbook.</source>
        <translation>文件解压后超过 {most:,} MB 的上限。请只把需要的表复制到新工作簿。</translation>
    </message>
    <message>
        <source>The file is empty. Check that it was saved, and that it is the right one.</source>
        <translation>文件是空的。请确认已经保存，且没有选错文件。</translation>
    </message>
    <message>
        <source>Row {row} opens a quotation mark that is never closed. Close or remove it.</source>
        <translation>第 {row} 行的引号没有闭合。请补上或删除引号。</translation>
    </message>
    <message>
        <source>The text encoding is not recognised. Save the file as CSV UTF-8, or choose its encoding.</source>
        <translation>无法识别文本编码。请另存为 CSV UTF-8，或手动选择编码。</translation>
    </message>
    <message>
        <source>The file is damaged or cut short. Copy it again, or open it in Excel or WPS and save it anew.</source>
        <translation>文件已损坏或不完整。请重新复制，或用 Excel、WPS 打开后另存。</translation>
    </message>
    <message>
        <source>The file is protected by a password. Open it in Excel or WPS and save a copy without one.</source>
        <translation>文件有密码保护。请用 Excel 或 WPS 打开，另存一份不带密码的副本。</translation>
    </message>
    <message>
        <source>Sheet “{sheet}” is over the limit of {most:,} rows. Keep only the rows needed.</source>
        <translation>工作表“{sheet}”超过 {most:,} 行的上限。请只保留需要的行。</translation>
    </message>
    <message>
        <source>This Office file holds no workbook. Open an Excel or WPS spreadsheet.</source>
        <translation>这个 Office 文件里没有工作簿。请打开 Excel 或 WPS 表格。</translation>
    </message>
    <message>
        <source>Columns {first} and {second} both mean “{column}”. Rename one, or choose which to read.</source>
        <translation>{first} 列和 {second} 列都表示“{column}”。请给其中一列改名，或选择读取哪一列。</translation>
    </message>
    <message>
        <source>Read only column {letter}, “{header}”</source>
        <translation>只读取 {letter} 列“{header}”</translation>
    </message>
    <message>
        <source>Left out, as chosen.</source>
        <translation>已按所选不读取。</translation>
    </message>
    <message>
        <source>Another column with the same meaning is read.</source>
        <translation>已读取含义相同的另一列。</translation>
    </message>
    <message>
        <source>It is the sum of its row.</source>
        <translation>是本行的合计。</translation>
    </message>
    <message>
        <source>It holds totals, numbering or remarks.</source>
        <translation>是合计、序号或备注。</translation>
    </message>
    <message>
        <source>It could change the plan.</source>
        <translation>可能影响方案。</translation>
    </message>
    <message>
        <source>It holds nothing that a plan uses.</source>
        <translation>其中没有方案用得上的内容。</translation>
    </message>
    <message>
        <source>These columns are not read: {columns}.</source>
        <translation>以下各列未读取：{columns}。</translation>
    </message>
    <message>
        <source>The earlier days in this file have errors. Mend them, or write to another file.</source>
        <translation>此文件中之前各天的数据有错误。请先改正，或写入另一个文件。</translation>
    </message>
    <message>
        <source>This mail has no date, and the data has changed since it was planned. If it is another day&apos;s mail, delete the rows of {tables}.</source>
        <translation>这批邮件没有日期，且方案生成后数据有改动。如果是另一天的邮件，请删除“{tables}”中的行。</translation>
    </message>
    <message>
        <source>These days are closed, so their rows are not used: {days}. To change what flew, correct the day.</source>
        <translation>这些日期已日结，其数据行不予采用：{days}。如需修改实际发运，请更正该日记录。</translation>
    </message>
    <message>
        <source>It does not count: leave it out</source>
        <translation>与方案无关，不读取</translation>
    </message>
    <message>
        <source>Not part of any table</source>
        <translation>不属于任何表</translation>
    </message>
    <message>
        <source>Units</source>
        <translation>单位</translation>
    </message>
    <message>
        <source>Left out, as chosen</source>
        <translation>已按所选不读取</translation>
    </message>
    <message>
        <source>This column is not read</source>
        <translation>此列未读取</translation>
    </message>
    <message>
        <source>“{text}” stands here with a number, under headers that match no table. To have it read, use the template&apos;s headers, or say what it holds in the import preview.</source>
        <translation>此处有“{text}”和数字，但表头与哪张表都对不上。如需读取，请改用模板的表头，或在导入预览中选择它是什么表。</translation>
    </message>
    <message>
        <source>This sheet is not read: it is hidden, or its headers match no table.</source>
        <translation>此工作表未读取：它是隐藏的，或表头不属于任何一种表。</translation>
    </message>
    <message>
        <source>The note “{text}” gives a weight, and is not read.</source>
        <translation>备注“{text}”提到了重量，但未读取。</translation>
    </message>
    <message>
        <source>“{text}” stands here with a number, outside any table (such rows: {count}). If it counts, move it into its table.</source>
        <translation>此处有“{text}”和数字，但不在任何表内（共 {count} 行）。如需计入，请移到相应的表中。</translation>
    </message>
    <message>
        <source>Cells outside any table are not read: {count}, from this one.</source>
        <translation>表外的单元格未读取：从此处起共 {count} 个。</translation>
    </message>
    <message>
        <source>This sheet is hidden, and is read all the same.</source>
        <translation>此工作表是隐藏的，但仍被读取。</translation>
    </message>
    <message>
        <source>This replaces the {table} table of {file}.</source>
        <translation>已用此表替换 {file} 中的“{table}”表。</translation>
    </message>
    <message>
        <source>These flights are also on sheet “{sheet}”. Delete one copy, or leave it out in the import preview.</source>
        <translation>这些航班也出现在工作表“{sheet}”中。请删除其中一份，或在导入预览中不读取它。</translation>
    </message>
    <message>
        <source>This ditto mark has nothing above it. Type the value.</source>
        <translation>这里写的是“同上”，但上方没有内容。请直接填写。</translation>
    </message>
    <message>
        <source>Hidden rows are read too: {count}, from this one. Delete any that should not count.</source>
        <translation>从此行起有 {count} 个隐藏行也被读取。不应计入的行请删除。</translation>
    </message>
    <message>
        <source>An average</source>
        <translation>平均值</translation>
    </message>
    <message>
        <source>“{text}” is taken as a note, and not read.</source>
        <translation>“{text}”按备注处理，未读取。</translation>
    </message>
    <message>
        <source>A note</source>
        <translation>备注</translation>
    </message>
    <message>
        <source>The note “{text}” names a route and a number. If it changes the plan, put it in the table.</source>
        <translation>备注“{text}”提到了航线和数字。如果影响方案，请填入表中。</translation>
    </message>
    <message>
        <source>It is only a note</source>
        <translation>只是备注</translation>
    </message>
    <message>
        <source>One volume cannot hold for several days or routes. Give a density instead.</source>
        <translation>一个体积不能同时用于多天或多条航线。请改填密度。</translation>
    </message>
    <message>
        <source>{text} is hard to believe as “{column}”, and the column states no unit. Add the unit to its header, or choose it in the import preview.</source>
        <translation>“{column}”为 {text}，不太合理，且该列没有注明单位。请在表头注明单位，或在导入预览中选择。</translation>
    </message>
    <message>
        <source>No weekday is ticked. Tick at least one, or delete the row.</source>
        <translation>没有勾选任何班期。请至少勾选一天，或删除该行。</translation>
    </message>
    <message>
        <source>This row has more numbers than headers. Check it for an extra comma, or head the column.</source>
        <translation>此行的数字比表头多。请检查是否多了逗号，或给该列加上表头。</translation>
    </message>
    <message>
        <source>The sheet “{sheet}” is gone, and the plan for {day} with it.</source>
        <translation>工作表“{sheet}”已不存在，{day} 的方案也随之丢失。</translation>
    </message>
    <message>
        <source>The saved plans cannot be read. Solve again.</source>
        <translation>无法读取已保存的方案。请重新生成。</translation>
    </message>
    <message>
        <source>The plan needs these columns: {columns}. Put them back.</source>
        <translation>方案需要以下各列：{columns}。请恢复这些列。</translation>
    </message>
    <message>
        <source>None of these flights leaves from the hub. Tick the name that means it, or choose another file.</source>
        <translation>这些航班都不从本场出发。请勾选代表本场的名称，或另选文件。</translation>
    </message>
    <message>
        <source>The flights leave from {count} places. Choose the hub in the import preview.</source>
        <translation>这些航班有 {count} 个始发地。请在导入预览中选出本场。</translation>
    </message>
    <message>
        <source>Likely codeshares left out, as chosen: {count}.</source>
        <translation>已按所选略去 {count} 个疑似代码共享航班。</translation>
    </message>
    <message>
        <source>Flights left out, as chosen: {count}, to {names}.</source>
        <translation>已按所选略去 {count} 个航班，目的地：{names}。</translation>
    </message>
    <message>
        <source>Flights given a default capacity or rate, as chosen: {count}.</source>
        <translation>已按所选为 {count} 个航班填入默认载量或运价。</translation>
    </message>
    <message>
        <source>Kind</source>
        <translation>运力类别</translation>
    </message>
    <message>
        <source>Transferred (t)</source>
        <translation>其中转运(t)</translation>
    </message>
    <message>
        <source>Leaves from</source>
        <translation>起飞站</translation>
    </message>
    <message>
        <source>Lands at</source>
        <translation>降落站</translation>
    </message>
    <message>
        <source>Aboard (t)</source>
        <translation>机上装载量(t)</translation>
    </message>
    <message>
        <source>Comes off (t)</source>
        <translation>卸下(t)</translation>
    </message>
    <message>
        <source>Road legs</source>
        <translation>公路转运</translation>
    </message>
    <message>
        <source>Our hub</source>
        <translation>本场</translation>
    </message>
    <message>
        <source>Trip legs</source>
        <translation>经停航段</translation>
    </message>
    <message>
        <source>Stranded</source>
        <translation>运不走</translation>
    </message>
    <message>
        <source>Late or hold cost (CNY)</source>
        <translation>晚到或滞留成本(元)</translation>
    </message>
    <message>
        <source>Late and held</source>
        <translation>晚到与暂留</translation>
    </message>
    <message>
        <source>Gone</source>
        <translation>已发出</translation>
    </message>
    <message>
        <source>Load factor</source>
        <translation>装载率</translation>
    </message>
    <message>
        <source>For a contract</source>
        <translation>为完成协议</translation>
    </message>
    <message>
        <source>Limit</source>
        <translation>受限于</translation>
    </message>
    <message>
        <source>Cost (CNY)</source>
        <translation>成本(元)</translation>
    </message>
    <message>
        <source>Space (m³)</source>
        <translation>占用容积(m³)</translation>
    </message>
    <message>
        <source>Billed (t)</source>
        <translation>计费重量(t)</translation>
    </message>
    <message>
        <source>Late by (min)</source>
        <translation>晚到(分钟)</translation>
    </message>
    <message>
        <source>Mail (t)</source>
        <translation>邮件量(t)</translation>
    </message>
    <message>
        <source>Freighter (t)</source>
        <translation>全货机(t)</translation>
    </message>
    <message>
        <source>Belly (t)</source>
        <translation>客机腹舱(t)</translation>
    </message>
    <message>
        <source>Truck, rail (t)</source>
        <translation>汽运铁路(t)</translation>
    </message>
    <message>
        <source>Left behind (t)</source>
        <translation>滞留量(t)</translation>
    </message>
    <message>
        <source>Stranded (t)</source>
        <translation>运不走(t)</translation>
    </message>
    <message>
        <source>CNY/kg</source>
        <translation>元/公斤</translation>
    </message>
    <message>
        <source>Spare (t)</source>
        <translation>剩余舱位(t)</translation>
    </message>
    <message>
        <source>1 t more (CNY)</source>
        <translation>多运 1 吨(元)</translation>
    </message>
    <message>
        <source>no room</source>
        <translation>无舱位</translation>
    </message>
    <message>
        <source>working it out…</source>
        <translation>正在计算…</translation>
    </message>
    <message>
        <source>not worked out</source>
        <translation>未计算</translation>
    </message>
    <message>
        <source>By route</source>
        <translation>航线汇总</translation>
    </message>
    <message>
        <source>Of that, transferred (t)</source>
        <translation>其中转运(t)</translation>
    </message>
    <message>
        <source>Stop at</source>
        <translation>经停</translation>
    </message>
    <message>
        <source>Saving (CNY)</source>
        <translation>节省(元)</translation>
    </message>
    <message>
        <source>Why</source>
        <translation>说明</translation>
    </message>
    <message>
        <source>{first}. {second}</source>
        <translation>{first}。{second}</translation>
    </message>
    <message>
        <source>Freighter assignments</source>
        <translation>全货机安排</translation>
    </message>
    <message>
        <source>Unused prepaid (t)</source>
        <translation>未用包舱(t)</translation>
    </message>
    <message>
        <source>Belly bookings</source>
        <translation>腹舱订舱</translation>
    </message>
    <message>
        <source>Left behind</source>
        <translation>滞留邮件</translation>
    </message>
    <message>
        <source>at least {count}</source>
        <translation>至少 {count}</translation>
    </message>
    <message>
        <source>Take off</source>
        <translation>卸下</translation>
    </message>
    <message>
        <source>Put on</source>
        <translation>装上</translation>
    </message>
    <message>
        <source>Changes</source>
        <translation>变动清单</translation>
    </message>
    <message>
        <source>Old departure</source>
        <translation>原班次出发</translation>
    </message>
    <message>
        <source>New departure</source>
        <translation>新班次出发</translation>
    </message>
    <message>
        <source>Do by</source>
        <translation>最晚完成</translation>
    </message>
    <message>
        <source>Transport {transport:+,.2f} CNY, late and hold costs {service:+,.2f} CNY, stranded {stranded}</source>
        <translation>运输费 {transport:+,.2f} 元，晚到和滞留成本 {service:+,.2f} 元，运不走 {stranded}</translation>
    </message>
    <message>
        <source>{tonnes:+,.3f} t</source>
        <translation>{tonnes:+,.3f} 吨</translation>
    </message>
    <message>
        <source>Freighters&apos; figures and “1 t more” count the price of being behind on contracts.</source>
        <translation>全货机的测算和“多运 1 吨”计入了协议进度落后的代价。</translation>
    </message>
    <message>
        <source>Transport {transport:+,.2f} CNY, left behind {changes}</source>
        <translation>运输费 {transport:+,.2f} 元，滞留：{changes}</translation>
    </message>
    <message>
        <source>Cost {cost:+,.2f} CNY, left behind {changes}</source>
        <translation>成本 {cost:+,.2f} 元，滞留：{changes}</translation>
    </message>
    <message>
        <source>{text} ({title}: {cost:+,.2f} CNY)</source>
        <translation>{text}（{title} {cost:+,.2f} 元）</translation>
    </message>
    <message>
        <source>{difference}. The plan that leaves less {mail} is better, as that comes before less urgent mail and cost</source>
        <translation>{difference}。{mail}滞留少的方案更好：先保急件，再保其他邮件，最后才比成本</translation>
    </message>
    <message>
        <source>No priority, stranded (t)</source>
        <translation>无优先级运不走(t)</translation>
    </message>
    <message>
        <source>Priority {number}, stranded (t)</source>
        <translation>优先级 {number} 运不走(t)</translation>
    </message>
    <message>
        <source>No priority (t left)</source>
        <translation>无优先级滞留(t)</translation>
    </message>
    <message>
        <source>Priority {number} (t left)</source>
        <translation>优先级 {number} 滞留(t)</translation>
    </message>
    <message>
        <source>Status</source>
        <translation>状态</translation>
    </message>
    <message>
        <source>Total cost (CNY)</source>
        <translation>总成本(元)</translation>
    </message>
    <message>
        <source>Closed days</source>
        <translation>已日结日期</translation>
    </message>
    <message>
        <source>Sent (t)</source>
        <translation>已发运(t)</translation>
    </message>
    <message>
        <source>Transport (CNY)</source>
        <translation>运输费(元)</translation>
    </message>
    <message>
        <source>Record</source>
        <translation>日结记录</translation>
    </message>
    <message>
        <source>Mail still waiting</source>
        <translation>待运邮件</translation>
    </message>
    <message>
        <source>Corrections</source>
        <translation>更正明细</translation>
    </message>
    <message>
        <source>Planned (kg)</source>
        <translation>计划(kg)</translation>
    </message>
    <message>
        <source>Flown (kg)</source>
        <translation>实发(kg)</translation>
    </message>
    <message>
        <source>{day}: {flown} t flown, for {cost:,.2f} CNY. {left} t stays at the hub.</source>
        <translation>{day}：实发 {flown} 吨，运输费 {cost:,.2f} 元。{left} 吨留在本场。</translation>
    </message>
    <message>
        <source>{day} is closed. This is what flew, as corrected, at that day&apos;s prices.</source>
        <translation>{day} 已日结。这是更正后的实际发运，按当日价格计费。</translation>
    </message>
    <message>
        <source>{day} is closed. This is what flew, at that day&apos;s prices.</source>
        <translation>{day} 已日结。这是实际发运，按当日价格计费。</translation>
    </message>
    <message>
        <source>Once it is closed, no later edit or solve changes it.</source>
        <translation>日结之后，再修改数据或生成方案都不会改变这一天。</translation>
    </message>
    <message>
        <source>This date has not come yet.</source>
        <translation>这一天还没有到。</translation>
    </message>
    <message>
        <source>These earlier days carry mail over, and close with it as they were planned: {days}.</source>
        <translation>更早的这些日期有邮件结转，将按原方案一并日结：{days}。</translation>
    </message>
    <message>
        <source>The data has changed since {days} was planned. It keeps the prices that it was planned with.</source>
        <translation>{days} 的方案生成之后，数据已有改动。记录仍采用生成方案时的价格。</translation>
    </message>
    <message>
        <source>The data has changed since {days} was planned. It is costed with the data as it is now.</source>
        <translation>{days} 的方案生成之后，数据已有改动。记录按现在的数据计费。</translation>
    </message>
    <message>
        <source>The mail now waiting stays at {tonnes} t.</source>
        <translation>当前待运邮件仍为 {tonnes} 吨。</translation>
    </message>
    <message>
        <source>The mail now waiting goes from {before} t to {after} t.</source>
        <translation>当前待运邮件由 {before} 吨变为 {after} 吨。</translation>
    </message>
    <message>
        <source>{tonnes} t left on {day} was not carried over to a later day. Only that day&apos;s record will show it.</source>
        <translation>{day} 留下的 {tonnes} 吨没有结转到之后的日期，只会出现在该日的记录中。</translation>
    </message>
    <message>
        <source>Transport (CNY/kg)</source>
        <translation>运输费(元/kg)</translation>
    </message>
    <message>
        <source>Carried (t)</source>
        <translation>发运量(t)</translation>
    </message>
    <message>
        <source>On time (t)</source>
        <translation>准时(t)</translation>
    </message>
    <message>
        <source>Late (t)</source>
        <translation>晚到(t)</translation>
    </message>
    <message>
        <source>Held (t)</source>
        <translation>暂留(t)</translation>
    </message>
    <message>
        <source>Freighters used</source>
        <translation>使用全货机</translation>
    </message>
    <message>
        <source>Of those, on trips</source>
        <translation>其中经停</translation>
    </message>
    <message>
        <source>Of those, nearly empty</source>
        <translation>其中几乎空飞</translation>
    </message>
    <message>
        <source>Saving against the rule of thumb (CNY)</source>
        <translation>比经验做法节省(元)</translation>
    </message>
    <message>
        <source>Routes in that comparison</source>
        <translation>参与比较的航线数</translation>
    </message>
    <message>
        <source>Lower bound (CNY)</source>
        <translation>成本下界(元)</translation>
    </message>
    <message>
        <source>Mail that goes via a gateway counts under its own route, with the cost of its road leg.</source>
        <translation>经转运站的邮件计入其本身的航线，费用含公路转运费。</translation>
    </message>
    <message>
        <source>Method</source>
        <translation>算法</translation>
    </message>
    <message>
        <source>Seed</source>
        <translation>随机种子</translation>
    </message>
    <message>
        <source>Seconds</source>
        <translation>用时(秒)</translation>
    </message>
    <message>
        <source>Fitness before repair</source>
        <translation>修复前适应度</translation>
    </message>
    <message>
        <source>Short before repair (t)</source>
        <translation>修复前欠运(t)</translation>
    </message>
    <message>
        <source>Surplus before repair (t)</source>
        <translation>修复前超运(t)</translation>
    </message>
    <message>
        <source>Extra routes before repair</source>
        <translation>修复前多飞航线数</translation>
    </message>
    <message>
        <source>Day</source>
        <translation>日期</translation>
    </message>
    <message>
        <source>Runs</source>
        <translation>运行次数</translation>
    </message>
    <message>
        <source>Best cost (CNY)</source>
        <translation>最优成本(元)</translation>
    </message>
    <message>
        <source>Mean cost (CNY)</source>
        <translation>平均成本(元)</translation>
    </message>
    <message>
        <source>Std. deviation</source>
        <translation>标准差</translation>
    </message>
    <message>
        <source>Best gap</source>
        <translation>最优差距</translation>
    </message>
    <message>
        <source>Mean gap</source>
        <translation>平均差距</translation>
    </message>
    <message>
        <source>Runs leaving more behind</source>
        <translation>滞留更多的次数</translation>
    </message>
    <message>
        <source>Runs stranding more</source>
        <translation>运不走邮件更多的次数</translation>
    </message>
    <message>
        <source>Best fitness</source>
        <translation>最优适应度</translation>
    </message>
    <message>
        <source>Mean fitness</source>
        <translation>平均适应度</translation>
    </message>
    <message>
        <source>Valid before repair</source>
        <translation>修复前可行</translation>
    </message>
    <message>
        <source>Evaluations</source>
        <translation>评价次数</translation>
    </message>
    <message>
        <source>Results</source>
        <translation>结果</translation>
    </message>
    <message>
        <source>Route: aircraft (load in t)</source>
        <translation>航线: 飞机编号(装载量 t)</translation>
    </message>
    <message>
        <source>Best plans</source>
        <translation>最优方案</translation>
    </message>
    <message>
        <source>Proven optimum</source>
        <translation>已证明的最优解</translation>
    </message>
    <message>
        <source>Lowest cost</source>
        <translation>最低成本</translation>
    </message>
    <message>
        <source>Routes</source>
        <translation>航线</translation>
    </message>
    <message>
        <source>Freighters</source>
        <translation>全货机</translation>
    </message>
    <message>
        <source>Flights</source>
        <translation>航班</translation>
    </message>
    <message>
        <source>Problem sizes</source>
        <translation>算例规模</translation>
    </message>
    <message>
        <source>Gap</source>
        <translation>差距</translation>
    </message>
    <message>
        <source>yes</source>
        <translation>是</translation>
    </message>
    <message>
        <source>no</source>
        <translation>否</translation>
    </message>
    <message>
        <source>Parameter</source>
        <translation>参数</translation>
    </message>
    <message>
        <source>Parameters</source>
        <translation>参数设置</translation>
    </message>
    <message>
        <source>This workbook was saved by a newer ACSP Planner (format {version}). Update the program to open it.</source>
        <translation>此工作簿由更新版本的 ACSP Planner 保存（格式 {version}）。请升级程序后再打开。</translation>
    </message>
    <message>
        <source>The hidden sheet “ACSP” has been changed. Copy the input sheets to a new workbook and open that.</source>
        <translation>隐藏工作表“ACSP”已被改动。请把输入表复制到新工作簿后再打开。</translation>
    </message>
    <message>
        <source>“{text}” holds more than one number. Leave only the one that counts.</source>
        <translation>“{text}”里有不止一个数。请只保留要用的那个。</translation>
    </message>
    <message>
        <source>The formula {text} has no stored value. Open the file in Excel or WPS and save it again.</source>
        <translation>公式 {text} 没有保存计算结果。请用 Excel 或 WPS 打开后重新保存。</translation>
    </message>
    <message>
        <source>The cell shows the error {text}. Mend it, or type the value.</source>
        <translation>单元格显示错误 {text}。请修正，或直接输入数值。</translation>
    </message>
    <message>
        <source>“{text}” is not a time. Enter one such as 06:30 or 02:00+1.</source>
        <translation>“{text}”不是时间。请按 06:30 或 02:00+1 的形式输入。</translation>
    </message>
    <message>
        <source>“{text}” has a date that does not fit the plan&apos;s day. Enter the time alone.</source>
        <translation>“{text}”中的日期与方案的日期对不上。请只输入时间。</translation>
    </message>
    <message>
        <source>“{text}” could be more than one date. Write it as 2026-11-09.</source>
        <translation>“{text}”可以理解为不同的日期。请写成 2026-11-09 的形式。</translation>
    </message>
    <message>
        <source>No row is for {day}. Check the file&apos;s dates, or choose another file.</source>
        <translation>没有 {day} 的行。请检查文件中的日期，或另选文件。</translation>
    </message>
    <message>
        <source>No list of weights was found. Head its columns, for example, “Flight” and “Weight (kg)”.</source>
        <translation>未找到重量清单。请写明表头，例如“航班号”和“重量(kg)”。</translation>
    </message>
    <message>
        <source>Rows read: {count:,}, with the weights in column “{header}”.</source>
        <translation>已读取 {count:,} 行，重量取自“{header}”列。</translation>
    </message>
    <message>
        <source>Rows of other days left out: {count:,}.</source>
        <translation>已略去其他日期的 {count:,} 行。</translation>
    </message>
    <message>
        <source>Column “{header}” holds other dates than this day&apos;s. Head it “Day” if it gives the day.</source>
        <translation>“{header}”列含有当日以外的日期。若它就是发运日期，请将表头改为“日期”。</translation>
    </message>
    <message>
        <source>Column “{header}” states no unit. Add (kg) or (t) to its header.</source>
        <translation>“{header}”列未注明单位。请在表头加上 (kg) 或 (t)。</translation>
    </message>
    <message>
        <source>“{text}” may change what flew. Put that in the rows, with 0 for what did not fly.</source>
        <translation>“{text}”可能影响实发重量。请写入表格各行，未发运的填 0。</translation>
    </message>
    <message>
        <source>The weights come to {kg:,.0f} kg, where {due:,} kg was planned. Check their unit.</source>
        <translation>重量合计 {kg:,.0f} kg，而计划为 {due:,} kg。请检查单位。</translation>
    </message>
    <message>
        <source>{carrier} leaves after midnight. Which date does the file give it?</source>
        <translation>{carrier} 在午夜之后出发。文件中给它写的是哪个日期？</translation>
    </message>
    <message>
        <source>The day of its plan</source>
        <translation>方案所属日期</translation>
    </message>
    <message>
        <source>The date of its departure</source>
        <translation>实际出发日期</translation>
    </message>
    <message>
        <source>“{text}” is not a real date. Write it as 2026-11-09.</source>
        <translation>“{text}”不是有效日期。请写成 2026-11-09 的形式。</translation>
    </message>
    <message>
        <source>There is no weight here. Enter it, or 0 if nothing flew.</source>
        <translation>此处没有重量。请填写重量；未发运则填 0。</translation>
    </message>
    <message>
        <source>{name} is also at {place}, and would count twice. Keep only one of them.</source>
        <translation>{name} 也出现在 {place}，会被重复计算。请只保留一处。</translation>
    </message>
    <message>
        <source>It is not clear which column holds what really flew. Head that one “Flown (kg)” or “Flown (t)”.</source>
        <translation>无法确定哪一列是实发重量。请将该列表头改为“实发(kg)”或“实发(t)”。</translation>
    </message>
    <message>
        <source>“{text}” may mean that the rows marked so did not fly. If they did not, enter 0.</source>
        <translation>“{text}”可能表示带此标记的行未发运。若未发运，请填 0。</translation>
    </message>
    <message>
        <source>“{text}” is struck through. If the row did not fly, enter 0.</source>
        <translation>“{text}”带有删除线。若该行未发运，请填 0。</translation>
    </message>
    <message>
        <source>It flew as written</source>
        <translation>已按所填重量发运</translation>
    </message>
    <message>
        <source>It did not fly</source>
        <translation>未发运</translation>
    </message>
    <message>
        <source>The total is {total:,.0f} kg, but its rows come to {rows:,.0f} kg. Correct one or the other.</source>
        <translation>合计为 {total:,.0f} kg，但各行之和为 {rows:,.0f} kg。请更正其中之一。</translation>
    </message>
    <message>
        <source>The rows are right</source>
        <translation>以各行为准</translation>
    </message>
    <message>
        <source>“{text}” could mean {first:g} or {second:g}. Type it without a thousands separator.</source>
        <translation>“{text}”可能是 {first:g}，也可能是 {second:g}。请去掉千位分隔符。</translation>
    </message>
    <message>
        <source>“{text}” is negative. Enter zero or more.</source>
        <translation>“{text}”是负数。请输入不小于零的数。</translation>
    </message>
    <message>
        <source>“{text}” is too large. Check the number and its unit.</source>
        <translation>“{text}”太大。请核对数值和单位。</translation>
    </message>
    <message>
        <source>“{text}” is not a number in this column&apos;s unit. Enter one such as 12.5.</source>
        <translation>“{text}”不是符合本列单位的数字。请按 12.5 的形式输入。</translation>
    </message>
    <message>
        <source>“{text}” is not a list of weekdays. Enter digits such as 135, with Monday as 1.</source>
        <translation>“{text}”不是班期。请按 135 的形式输入，周一为 1。</translation>
    </message>
    <message>
        <source>“{text}” is neither yes nor no. Enter one of them.</source>
        <translation>“{text}”既不是“是”也不是“否”。请输入其中之一。</translation>
    </message>
    <message>
        <source>“{text}” is not a mode. Enter air, truck or rail.</source>
        <translation>“{text}”不是运输方式。请输入航空、汽运或铁路。</translation>
    </message>
    <message>
        <source>“{text}” is not something that mail can be barred from. Enter “{first}” or “{second}”, or leave it blank.</source>
        <translation>“{text}”不是禁运方式。请填“{first}”或“{second}”，或者留空。</translation>
    </message>
    <message>
        <source>“{text}” is not a priority. Enter 1 for the most urgent, then 2, 3.</source>
        <translation>“{text}”不是优先级。最紧急的填 1，其次为 2、3。</translation>
    </message>
    <message>
        <source>“{text}” is not a setting. Enter one of these: {names}.</source>
        <translation>“{text}”不是设置项。请填以下之一：{names}。</translation>
    </message>
    <message>
        <source>Optional. {purpose}.</source>
        <translation>可不填。{purpose}。</translation>
    </message>
    <message>
        <source>if used</source>
        <translation>用此表时必填</translation>
    </message>
    <message>
        <source>Sheet</source>
        <translation>工作表</translation>
    </message>
    <message>
        <source>Column</source>
        <translation>列</translation>
    </message>
    <message>
        <source>Required</source>
        <translation>必填</translation>
    </message>
    <message>
        <source>Meaning</source>
        <translation>含义</translation>
    </message>
    <message>
        <source>A hub with no freighters, or with no flights, leaves that sheet empty.</source>
        <translation>没有全货机或没有客机航班的集散中心，将相应工作表留空即可。</translation>
    </message>
    <message>
        <source>Guide</source>
        <translation>填写说明</translation>
    </message>
    <message>
        <source>Demand may also be wide: a Route column, then one column of tonnes for each day.</source>
        <translation>“邮件量”表也可以横排：先是航线一列，之后每天一列，单位为吨。</translation>
    </message>
    <message>
        <source>This data is generated. All of it is made up.</source>
        <translation>这些数据由程序生成，全部为虚构。</translation>
    </message>
    <message>
        <source>Summary</source>
        <translation>方案概要</translation>
    </message>
    <message>
        <source>A freighter&apos;s saving and “1 t more” come from planning the whole day again. A figure that is not yet known closely is left out.</source>
        <translation>全货机的节省额和“多运 1 吨”来自对全天重新生成方案。尚未算准的数字不予列出。</translation>
    </message>
    <message>
        <source>It is compared only on routes where both carry the same mail.</source>
        <translation>只比较两边发运邮件相同的航线。</translation>
    </message>
    <message>
        <source>To change the plan, edit the “{sheet}” sheet and open this file again. It is then checked and costed.</source>
        <translation>如需调整方案，请修改“{sheet}”表后重新打开本文件，程序会校验并核算成本。</translation>
    </message>
    <message>
        <source>Not shown, being out of date or breaking a rule: the plans for {days}.</source>
        <translation>以下日期的方案已过期或违反规则，未列出：{days}。</translation>
    </message>
    <message>
        <source>Only transport is compared, on routes that both serve direct, with the same mail on time, late and left.</source>
        <translation>只比较运输费，且只比较两边都直飞，准时、晚到和未发邮件也相同的航线。</translation>
    </message>
    <message>
        <source>Only transport is money spent. The total cost adds what late and held mail is counted as, and so do a freighter&apos;s saving and “1 t more”. Stranded mail had to go, and did not.</source>
        <translation>只有运输费是实际支出。总成本、全货机的节省额和“多运 1 吨”还计入晚到和滞留成本。“运不走”是指必须发运却发不出去的邮件。</translation>
    </message>
    <message>
        <source>That price counts in the total cost, a freighter&apos;s saving and “1 t more”.</source>
        <translation>这项代价计入总成本、全货机的节省额和“多运 1 吨”。</translation>
    </message>
    <message>
        <source>A trip&apos;s cost is shared between its two routes by tonne-kilometres.</source>
        <translation>经停航线的费用按吨公里分摊到两条航线。</translation>
    </message>
    <message>
        <source>Step</source>
        <translation>步数</translation>
    </message>
    <message>
        <source>Best</source>
        <translation>最优</translation>
    </message>
    <message>
        <source>Flock mean</source>
        <translation>种群平均</translation>
    </message>
    <message>
        <source>Lower bound</source>
        <translation>下界</translation>
    </message>
    <message>
        <source>Convergence</source>
        <translation>收敛曲线</translation>
    </message>
    <message>
        <source>Fitness</source>
        <translation>适应度</translation>
    </message>
    <message>
        <source>“{name}” must end in .xlsx.</source>
        <translation>“{name}”必须以 .xlsx 结尾。</translation>
    </message>
    <message>
        <source>The folder {folder} does not exist. Choose another.</source>
        <translation>文件夹 {folder} 不存在。请另选一个。</translation>
    </message>
    <message>
        <source>“{name}” holds work that ACSP Planner did not write ({what}). Saving would lose it, so the file is left as it is. Choose another name.</source>
        <translation>“{name}”里有不是 ACSP Planner 写入的内容（{what}）。覆盖保存会丢掉这些内容，所以原文件未动。请换一个文件名。</translation>
    </message>
    <message>
        <source>“{name}” has been edited since ACSP Planner wrote it, and those edits are not in this data. It is left as it is. Choose another name.</source>
        <translation>“{name}”在 ACSP Planner 保存之后被改过，当前数据里没有这些改动。原文件未动，请换一个文件名。</translation>
    </message>
    <message>
        <source>“{name}” is the record of a closed day. Choose another name.</source>
        <translation>“{name}”是某一天的日结记录。请换一个名称。</translation>
    </message>
    <message>
        <source>“{name}” has closed days that are not in this data: {days}. They may have been closed or corrected in another window. It is left as it is. Open it again to go on from there, or choose another name.</source>
        <translation>“{name}”中有当前数据所没有的日结：{days}。它们可能是在另一个窗口中日结或更正的。文件保持原样。请重新打开它再继续，或换一个名称。</translation>
    </message>
    <message>
        <source>“{name}” was written, but the file that it replaced could not be kept as an earlier version ({reason}). Check that {folder} has free space and can be written to.</source>
        <translation>“{name}”已保存，但被替换的文件未能留作历史版本（{reason}）。请检查 {folder} 是否有剩余空间、能否写入。</translation>
    </message>
    <message>
        <source>“{name}” holds work that ACSP Planner did not write, so it is left as it is. Choose another name.</source>
        <translation>“{name}”中有不是 ACSP Planner 写入的内容，因此未作改动。请换一个文件名。</translation>
    </message>
    <message>
        <source>The disk is full, so “{name}” was not written. Free some space, or choose another drive.</source>
        <translation>磁盘已满，未能写入“{name}”。请清理空间，或换一个磁盘。</translation>
    </message>
    <message>
        <source>“{name}” is open in Excel or WPS, or is read-only. Close it, or choose another name.</source>
        <translation>“{name}”正在 Excel 或 WPS 中打开，或是只读文件。请关闭它，或换一个文件名。</translation>
    </message>
    <message>
        <source>“{name}” cannot be written ({reason}). Choose another name or folder.</source>
        <translation>无法写入“{name}”（{reason}）。请换一个文件名或文件夹。</translation>
    </message>
    <message>
        <source>Nothing was written: the workbook would be too large to open again. Close the days that have flown, or delete rows.</source>
        <translation>未写入任何内容：工作簿将大到无法再打开。请日结已发运的日期，或删除一些行。</translation>
    </message>
    <message>
        <source>Costs are those of valid plans, after repair. Fitness is the best crow&apos;s, before repair.</source>
        <translation>成本是修复后可行方案的成本；适应度是修复前最优乌鸦的适应度。</translation>
    </message>
    <message>
        <source>A gap is to the proven optimum, and counts only runs that leave no more mail behind than it does.</source>
        <translation>差距以已证明的最优解为基准，滞留比最优解多的那几次不计入。</translation>
    </message>
    <message>
        <source>{done} of {planned} runs finished.</source>
        <translation>已完成 {done} / {planned} 次运行。</translation>
    </message>
    <message>
        <source>Lower quartile</source>
        <translation>下四分位</translation>
    </message>
    <message>
        <source>Upper quartile</source>
        <translation>上四分位</translation>
    </message>
    <message>
        <source>Median best fitness</source>
        <translation>最优适应度中位数</translation>
    </message>
    <message>
        <source>Open…</source>
        <translation>打开…</translation>
    </message>
    <message>
        <source>Open with the import preview…</source>
        <translation>预览后导入…</translation>
    </message>
    <message>
        <source>Try the sample</source>
        <translation>试用示例</translation>
    </message>
    <message>
        <source>Try the paper&apos;s model</source>
        <translation>试用论文模型</translation>
    </message>
    <message>
        <source>Replace a table from a file…</source>
        <translation>用文件替换一张表…</translation>
    </message>
    <message>
        <source>Save</source>
        <translation>保存</translation>
    </message>
    <message>
        <source>Save as…</source>
        <translation>另存为…</translation>
    </message>
    <message>
        <source>Save a blank template…</source>
        <translation>保存空白模板…</translation>
    </message>
    <message>
        <source>Export…</source>
        <translation>导出…</translation>
    </message>
    <message>
        <source>Find the best schedule</source>
        <translation>寻找最优航班计划</translation>
    </message>
    <message>
        <source>Which routes should we file? Each freighter gets one route or trip for all the ticked days, or none. The cheapest such schedule is set beside the present one, and beside planning every day freely.</source>
        <translation>应当申报哪些航线？每架全货机在所有勾选的日子飞同一条航线或经停航线，或者不飞。成本最低的航班计划将与现行计划、每天自由安排并列比较。</translation>
    </message>
    <message>
        <source>Tick the days that are to share one schedule, such as a week&apos;s working days.</source>
        <translation>勾选要共用一份航班计划的日子，例如一周的工作日。</translation>
    </message>
    <message>
        <source>Print…</source>
        <translation>打印…</translation>
    </message>
    <message>
        <source>Save as PDF…</source>
        <translation>另存为 PDF…</translation>
    </message>
    <message>
        <source>Adopt the schedule</source>
        <translation>采用航班计划</translation>
    </message>
    <message>
        <source>It is written to the Schedule table, and Solve then keeps these routes. Weekday 1 is Monday.</source>
        <translation>将写入航班计划表，此后生成方案时会保持这些航线。班期 1 为周一。</translation>
    </message>
    <message>
        <source>First date</source>
        <translation>起始日期</translation>
    </message>
    <message>
        <source>Other freighters</source>
        <translation>其余全货机</translation>
    </message>
    <message>
        <source>Stay as spares</source>
        <translation>作为备用机</translation>
    </message>
    <message>
        <source>Stay on the ground</source>
        <translation>不起飞</translation>
    </message>
    <message>
        <source>The schedule is adopted. Solve the days again to follow it.</source>
        <translation>已采用该航班计划。请重新生成各天的方案以按其执行。</translation>
    </message>
    <message>
        <source>Save the dispatch sheet as PDF…</source>
        <translation>将发运单存为 PDF…</translation>
    </message>
    <message>
        <source>Exit</source>
        <translation>退出</translation>
    </message>
    <message>
        <source>Undo</source>
        <translation>撤销</translation>
    </message>
    <message>
        <source>Redo</source>
        <translation>重做</translation>
    </message>
    <message>
        <source>Next day</source>
        <translation>下一天</translation>
    </message>
    <message>
        <source>Carry mail over</source>
        <translation>结转邮件</translation>
    </message>
    <message>
        <source>Solve</source>
        <translation>生成方案</translation>
    </message>
    <message>
        <source>Go to {day}</source>
        <translation>转到 {day}</translation>
    </message>
    <message>
        <source>Where is the next day&apos;s new mail?</source>
        <translation>下一天的新邮件从哪里来？</translation>
    </message>
    <message>
        <source>In a file…</source>
        <translation>从文件导入…</translation>
    </message>
    <message>
        <source>Correct {day}</source>
        <translation>更正 {day}</translation>
    </message>
    <message>
        <source>The difference goes to the mail now waiting. No other closed day changes.</source>
        <translation>差额计入当前待运邮件。其他已日结的日期不变。</translation>
    </message>
    <message>
        <source>Correct the record</source>
        <translation>更正记录</translation>
    </message>
    <message>
        <source>Open {day} again? It can then be planned anew, and is no longer counted as flown.</source>
        <translation>撤销 {day} 的日结？之后可以为它再生成方案，它也不再算作已发运。</translation>
    </message>
    <message>
        <source>Its corrections are dropped, and its plan comes back as it was made.</source>
        <translation>对它的更正将被舍弃，方案恢复原样。</translation>
    </message>
    <message>
        <source>Open it again</source>
        <translation>撤销日结</translation>
    </message>
    <message>
        <source>Closing…</source>
        <translation>正在日结…</translation>
    </message>
    <message>
        <source>Close {day}</source>
        <translation>日结 {day}</translation>
    </message>
    <message>
        <source>Close the day</source>
        <translation>确认日结</translation>
    </message>
    <message>
        <source>Also close these earlier days, as they were planned: {days}</source>
        <translation>同时按原方案日结更早的这些日期：{days}</translation>
    </message>
    <message>
        <source>Close them anyway</source>
        <translation>仍然日结</translation>
    </message>
    <message>
        <source>{day} is closed. {tonnes} t is waiting at the hub, and is carried over.</source>
        <translation>{day} 已日结。本场有 {tonnes} 吨待运，将予结转。</translation>
    </message>
    <message>
        <source>{day} is closed. Nothing is waiting at the hub.</source>
        <translation>{day} 已日结。本场没有待运邮件。</translation>
    </message>
    <message>
        <source>Type it in…</source>
        <translation>手工录入…</translation>
    </message>
    <message>
        <source>The file has no mail for a day after {day}, so nothing was carried over.</source>
        <translation>文件里没有 {day} 之后的邮件，因此没有结转。</translation>
    </message>
    <message>
        <source>Which date is the next day?</source>
        <translation>下一天是哪一天？</translation>
    </message>
    <message>
        <source>Give a day after {day}.</source>
        <translation>请填写 {day} 之后的日期。</translation>
    </message>
    <message>
        <source>Open {day} again</source>
        <translation>撤销 {day} 的日结</translation>
    </message>
    <message>
        <source>Booking lists…</source>
        <translation>订舱单…</translation>
    </message>
    <message>
        <source>Gateway lists…</source>
        <translation>转运清单…</translation>
    </message>
    <message>
        <source>References…</source>
        <translation>运单号…</translation>
    </message>
    <message>
        <source>Find the proven best plan</source>
        <translation>求出已证明最优的方案</translation>
    </message>
    <message>
        <source>The proof alone, with no crows</source>
        <translation>只做精确计算，不用乌鸦搜索</translation>
    </message>
    <message>
        <source>The paper&apos;s three methods, beside the proven best</source>
        <translation>论文中的三种算法，与最优方案对比</translation>
    </message>
    <message>
        <source>Solve with</source>
        <translation>选择算法生成</translation>
    </message>
    <message>
        <source>Solve all days</source>
        <translation>生成各日方案</translation>
    </message>
    <message>
        <source>Next day…</source>
        <translation>下一天…</translation>
    </message>
    <message>
        <source>Correct this day…</source>
        <translation>更正这一天…</translation>
    </message>
    <message>
        <source>Open the last closed day again…</source>
        <translation>撤销最近一次日结…</translation>
    </message>
    <message>
        <source>Solve all days with carry-over</source>
        <translation>生成各日方案并结转</translation>
    </message>
    <message>
        <source>Operator&apos;s guide</source>
        <translation>操作指南</translation>
    </message>
    <message>
        <source>Cancel or ground…</source>
        <translation>取消或停飞…</translation>
    </message>
    <message>
        <source>Restore…</source>
        <translation>恢复运力…</translation>
    </message>
    <message>
        <source>Capacity…</source>
        <translation>改载量…</translation>
    </message>
    <message>
        <source>Mail weight…</source>
        <translation>改邮件量…</translation>
    </message>
    <message>
        <source>Pin a freighter…</source>
        <translation>指定全货机…</translation>
    </message>
    <message>
        <source>Lock what has left…</source>
        <translation>锁定已发班次…</translation>
    </message>
    <message>
        <source>Delay…</source>
        <translation>延误…</translation>
    </message>
    <message>
        <source>Extra flight…</source>
        <translation>加班航班…</translation>
    </message>
    <message>
        <source>More mail…</source>
        <translation>追加邮件…</translation>
    </message>
    <message>
        <source>Offload…</source>
        <translation>拉货…</translation>
    </message>
    <message>
        <source>Send late…</source>
        <translation>晚到发运…</translation>
    </message>
    <message>
        <source>Move a load…</source>
        <translation>改配…</translation>
    </message>
    <message>
        <source>Least saving and booking…</source>
        <translation>最低节省额和订舱量…</translation>
    </message>
    <message>
        <source>A flight changes</source>
        <translation>运力变动</translation>
    </message>
    <message>
        <source>The mail changes</source>
        <translation>邮件变动</translation>
    </message>
    <message>
        <source>Adjust the plan</source>
        <translation>调整方案</translation>
    </message>
    <message>
        <source>Hand out</source>
        <translation>下发</translation>
    </message>
    <message>
        <source>Unlock</source>
        <translation>解除锁定</translation>
    </message>
    <message>
        <source>Edit a load…</source>
        <translation>调整配载…</translation>
    </message>
    <message>
        <source>Move a freighter…</source>
        <translation>改派全货机…</translation>
    </message>
    <message>
        <source>Stop</source>
        <translation>停止</translation>
    </message>
    <message>
        <source>Re-plan</source>
        <translation>重新生成</translation>
    </message>
    <message>
        <source>Nothing to draw yet.</source>
        <translation>暂无可显示的内容。</translation>
    </message>
    <message>
        <source>Save chart as PNG…</source>
        <translation>将图表存为 PNG…</translation>
    </message>
    <message>
        <source>{caption}, log scale</source>
        <translation>{caption}（对数坐标）</translation>
    </message>
    <message>
        <source>No curve to draw yet.</source>
        <translation>暂无曲线。</translation>
    </message>
    <message>
        <source>Best plan</source>
        <translation>最好的方案</translation>
    </message>
    <message>
        <source>Best crow</source>
        <translation>最好的乌鸦</translation>
    </message>
    <message>
        <source>Average crow</source>
        <translation>乌鸦平均</translation>
    </message>
    <message>
        <source>{caption}; the shaded part is magnified</source>
        <translation>{caption}，阴影部分已放大</translation>
    </message>
    <message>
        <source>Fitness by iteration</source>
        <translation>各次迭代的适应度</translation>
    </message>
    <message>
        <source>Cost (CNY) by step</source>
        <translation>各步的成本（元）</translation>
    </message>
    <message>
        <source>Median best fitness, with quartiles</source>
        <translation>最优适应度的中位数及四分位</translation>
    </message>
    <message>
        <source>Iterations</source>
        <translation>迭代次数</translation>
    </message>
    <message>
        <source>by road to {place} {time}</source>
        <translation>公路转往 {place} {time}</translation>
    </message>
    <message>
        <source>Late</source>
        <translation>晚到</translation>
    </message>
    <message>
        <source>Departures</source>
        <translation>出发时刻</translation>
    </message>
    <message>
        <source>This day&apos;s data has no times.</source>
        <translation>当天的数据没有时刻。</translation>
    </message>
    <message>
        <source>Flight</source>
        <translation>航班</translation>
    </message>
    <message>
        <source>Stopover</source>
        <translation>经停</translation>
    </message>
    <message>
        <source>Ready to deadline</source>
        <translation>备妥至时限</translation>
    </message>
    <message>
        <source>{lot}: ready {ready}, deadline {deadline}</source>
        <translation>{lot}：备妥 {ready}，最晚到达 {deadline}</translation>
    </message>
    <message>
        <source>Data</source>
        <translation>数据</translation>
    </message>
    <message>
        <source>The open data</source>
        <translation>当前数据</translation>
    </message>
    <message>
        <source>Eight generated problems</source>
        <translation>八个生成的算例</translation>
    </message>
    <message>
        <source>icsa without each improvement</source>
        <translation>icsa 逐项去掉改进</translation>
    </message>
    <message>
        <source>Send to the Plan page</source>
        <translation>发送到方案页</translation>
    </message>
    <message>
        <source>Export study…</source>
        <translation>导出对比结果…</translation>
    </message>
    <message>
        <source>Save them as workbooks…</source>
        <translation>存为工作簿…</translation>
    </message>
    <message>
        <source>Methods</source>
        <translation>算法</translation>
    </message>
    <message>
        <source>Run the comparison</source>
        <translation>开始对比</translation>
    </message>
    <message>
        <source>The What if page is running. Wait for it, or stop it there.</source>
        <translation>“情景测算”页正在运行。请等它结束，或到该页停止。</translation>
    </message>
    <message>
        <source>Choose days and methods, then run the comparison.</source>
        <translation>请选择日期和算法，然后开始对比。</translation>
    </message>
    <message>
        <source>Starting…</source>
        <translation>正在启动…</translation>
    </message>
    <message>
        <source>Tick at least one day and one method.</source>
        <translation>请至少勾选一天和一种算法。</translation>
    </message>
    <message>
        <source>The data has errors. Mend those listed on the Data page, then solve.</source>
        <translation>数据有错误。请先改正数据页列出的问题，再生成方案。</translation>
    </message>
    <message>
        <source>The open data no longer has that day.</source>
        <translation>当前数据中已没有这一天。</translation>
    </message>
    <message>
        <source>Study</source>
        <translation>算法对比</translation>
    </message>
    <message>
        <source>Lowest cost (CNY)</source>
        <translation>最低成本(元)</translation>
    </message>
    <message>
        <source>By evaluations</source>
        <translation>按评价次数</translation>
    </message>
    <message>
        <source>Edit cell</source>
        <translation>编辑单元格</translation>
    </message>
    <message>
        <source>Add row</source>
        <translation>添加行</translation>
    </message>
    <message>
        <source>Delete rows</source>
        <translation>删除行</translation>
    </message>
    <message>
        <source>Estimated from the airport list. Type the real value to replace it.</source>
        <translation>按机场资料估算，输入实际值即可替换。</translation>
    </message>
    <message>
        <source>Filter rows</source>
        <translation>筛选</translation>
    </message>
    <message>
        <source>Add table</source>
        <translation>添加表</translation>
    </message>
    <message>
        <source>Add column</source>
        <translation>添加列</translation>
    </message>
    <message>
        <source>Take all suggestions</source>
        <translation>全部采纳建议</translation>
    </message>
    <message>
        <source>Takes the first suggestion for each name that is not known. No row is deleted.</source>
        <translation>每个不认识的名称都按第一条建议处理，不会删除任何行。</translation>
    </message>
    <message>
        <source>{table}: {purpose}</source>
        <translation>{table}：{purpose}</translation>
    </message>
    <message>
        <source>No problems found. Press Solve.</source>
        <translation>未发现问题。请点击“生成方案”。</translation>
    </message>
    <message>
        <source>Errors: {errors}. Warnings: {warnings}. Click one to go to its cell.</source>
        <translation>错误 {errors} 个，警告 {warnings} 个。点击可跳到对应单元格。</translation>
    </message>
    <message>
        <source>Nothing was pasted: the block is wider than the table from here.</source>
        <translation>未粘贴：从此处起，表格的列数不够。</translation>
    </message>
    <message>
        <source>Paste</source>
        <translation>粘贴</translation>
    </message>
    <message>
        <source>Clear cells</source>
        <translation>清除内容</translation>
    </message>
    <message>
        <source>Cut</source>
        <translation>剪切</translation>
    </message>
    <message>
        <source>Copy</source>
        <translation>复制</translation>
    </message>
    <message>
        <source>Loaded</source>
        <translation>已装</translation>
    </message>
    <message>
        <source>Dispatch sheet for {day}, plan {number}</source>
        <translation>发运单 {day} 方案 {number}</translation>
    </message>
    <message>
        <source>Total to send: {carried:,} kg. Carriers: {count}. Staying at the hub: {left:,} kg.</source>
        <translation>发运合计 {carried:,} 公斤，共 {count} 班。留在本场 {left:,} 公斤。</translation>
    </message>
    <message>
        <source>Gone by {time}: {kg:,} kg.</source>
        <translation>截至 {time} 已发出 {kg:,} 公斤。</translation>
    </message>
    <message>
        <source>flies empty</source>
        <translation>空飞</translation>
    </message>
    <message>
        <source>vehicles: {count}</source>
        <translation>{count} 车次</translation>
    </message>
    <message>
        <source>leaves {time}</source>
        <translation>{time} 出发</translation>
    </message>
    <message>
        <source>stops at {place}</source>
        <translation>经停 {place}</translation>
    </message>
    <message>
        <source>to {place}</source>
        <translation>到 {place}</translation>
    </message>
    <message>
        <source>Cut-off {time}</source>
        <translation>{time} 截载</translation>
    </message>
    <message>
        <source>Past cut-off</source>
        <translation>已截载</translation>
    </message>
    <message>
        <source>{gateway}, on to {place}</source>
        <translation>{gateway} 转 {place}</translation>
    </message>
    <message>
        <source>Off at {place}</source>
        <translation>{place} 卸下</translation>
    </message>
    <message>
        <source>Total</source>
        <translation>合计</translation>
    </message>
    <message>
        <source>Gateway list for {gateway}, {day}, plan {number}</source>
        <translation>{gateway} 转运清单 {day} 方案 {number}</translation>
    </message>
    <message>
        <source>Total to send on: {kg:,} kg. {places}.</source>
        <translation>共需转运 {kg:,} kg：{places}。</translation>
    </message>
    <message>
        <source>Reaches you</source>
        <translation>到站时间</translation>
    </message>
    <message>
        <source>Send on to</source>
        <translation>转往</translation>
    </message>
    <message>
        <source>Due there by</source>
        <translation>送达时限</translation>
    </message>
    <message>
        <source>Gateway list</source>
        <translation>转运清单</translation>
    </message>
    <message>
        <source>Held at the hub</source>
        <translation>暂留邮件</translation>
    </message>
    <message>
        <source>Problems</source>
        <translation>问题</translation>
    </message>
    <message>
        <source>…and {count} more.</source>
        <translation>……另有 {count} 条。</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>关闭</translation>
    </message>
    <message>
        <source>Read from {names}:</source>
        <translation>已从 {names} 读取：</translation>
    </message>
    <message>
        <source>Read as</source>
        <translation>读作</translation>
    </message>
    <message>
        <source>Unit</source>
        <translation>单位</translation>
    </message>
    <message>
        <source>(not read)</source>
        <translation>（不读取）</translation>
    </message>
    <message>
        <source>(not stated)</source>
        <translation>（未注明）</translation>
    </message>
    <message>
        <source>Import preview</source>
        <translation>导入预览</translation>
    </message>
    <message>
        <source>Sheets</source>
        <translation>工作表</translation>
    </message>
    <message>
        <source>Automatic</source>
        <translation>自动</translation>
    </message>
    <message>
        <source>The sheet</source>
        <translation>原表</translation>
    </message>
    <message>
        <source>Columns</source>
        <translation>各列</translation>
    </message>
    <message>
        <source>Hub, destinations and defaults</source>
        <translation>本场、目的地和默认值</translation>
    </message>
    <message>
        <source>Receipt</source>
        <translation>导入回执</translation>
    </message>
    <message>
        <source>Add a file…</source>
        <translation>添加文件…</translation>
    </message>
    <message>
        <source>Import</source>
        <translation>导入</translation>
    </message>
    <message>
        <source>This sheet holds</source>
        <translation>此工作表是</translation>
    </message>
    <message>
        <source>Encoding</source>
        <translation>编码</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>取消</translation>
    </message>
    <message>
        <source>{table}, rows: {rows:,}</source>
        <translation>{table}，{rows:,} 行</translation>
    </message>
    <message>
        <source>The sheet (questions: {count})</source>
        <translation>原表（{count} 个问题）</translation>
    </message>
    <message>
        <source>Questions to answer before importing: {count}.</source>
        <translation>还有 {count} 个问题，回答后才能导入。</translation>
    </message>
    <message>
        <source>Settle the errors above, then import.</source>
        <translation>请先解决上面的错误，再导入。</translation>
    </message>
    <message>
        <source>Some flights have no capacity or rate. Give a default for them, then import.</source>
        <translation>有些航班没有载量或运价。请填写默认值，再导入。</translation>
    </message>
    <message>
        <source>What is left can be mended here, or on the Data page after importing.</source>
        <translation>其余问题可以在这里解决，也可以导入后在数据页修改。</translation>
    </message>
    <message>
        <source>Ready. These choices will be remembered for files with the same headers.</source>
        <translation>可以导入。表头相同的文件今后将沿用这些设置。</translation>
    </message>
    <message>
        <source>Reading again…</source>
        <translation>正在重新读取…</translation>
    </message>
    <message>
        <source>The hub</source>
        <translation>本场</translation>
    </message>
    <message>
        <source>In the file</source>
        <translation>文件中的名称</translation>
    </message>
    <message>
        <source>Route</source>
        <translation>航线</translation>
    </message>
    <message>
        <source>For</source>
        <translation>适用于</translation>
    </message>
    <message>
        <source>Take the suggestions</source>
        <translation>采纳建议</translation>
    </message>
    <message>
        <source>Leave out the rest</source>
        <translation>略去其余</translation>
    </message>
    <message>
        <source>Destinations that match no route</source>
        <translation>对不上航线的目的地</translation>
    </message>
    <message>
        <source>Where a capacity or rate is missing</source>
        <translation>缺少载量或运价时</translation>
    </message>
    <message>
        <source>Leave out likely codeshares ({count})</source>
        <translation>略去疑似代码共享航班（{count}）</translation>
    </message>
    <message>
        <source>(left out)</source>
        <translation>（略去）</translation>
    </message>
    <message>
        <source>(not decided)</source>
        <translation>（未定）</translation>
    </message>
    <message>
        <source>{route}? {state}</source>
        <translation>{route}？{state}</translation>
    </message>
    <message>
        <source>Leave out</source>
        <translation>略去</translation>
    </message>
    <message>
        <source>Any other flight</source>
        <translation>其他所有航班</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>打开</translation>
    </message>
    <message>
        <source>Replace tables</source>
        <translation>替换表</translation>
    </message>
    <message>
        <source>Open “{name}” by itself, or use it to replace tables of the open data?</source>
        <translation>单独打开“{name}”，还是用它替换当前数据中的表？</translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation>文件(&amp;F)</translation>
    </message>
    <message>
        <source>&amp;Edit</source>
        <translation>编辑(&amp;E)</translation>
    </message>
    <message>
        <source>&amp;Plan</source>
        <translation>方案(&amp;P)</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>视图(&amp;V)</translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation>帮助(&amp;H)</translation>
    </message>
    <message>
        <source>Recent files</source>
        <translation>最近的文件</translation>
    </message>
    <message>
        <source>Follow the system</source>
        <translation>跟随系统</translation>
    </message>
    <message>
        <source>Light</source>
        <translation>浅色</translation>
    </message>
    <message>
        <source>Dark</source>
        <translation>深色</translation>
    </message>
    <message>
        <source>Theme</source>
        <translation>主题</translation>
    </message>
    <message>
        <source>About ACSP Planner</source>
        <translation>关于 ACSP Planner</translation>
    </message>
    <message>
        <source>ACSP Planner {version}. It implements the model and the improved crow search of Lu, Yang and Ye (2022), and proves the best plan with HiGHS. It never uses the network.</source>
        <translation>ACSP Planner {version}。实现了卢卓桓、仰燕兰、叶桦（2022）的模型和改进乌鸦搜索算法，并用 HiGHS 证明方案最优。本程序从不联网。</translation>
    </message>
    <message>
        <source>Autosave failed, so save your work. {reason}</source>
        <translation>自动保存失败，请手动保存。{reason}</translation>
    </message>
    <message>
        <source>{day} (made-up data)</source>
        <translation>{day}（虚构数据）</translation>
    </message>
    <message>
        <source>Add transfers</source>
        <translation>添加转运</translation>
    </message>
    <message>
        <source>There are no more transfers to propose.</source>
        <translation>没有其他可建议的转运。</translation>
    </message>
    <message>
        <source>The unsaved work on “{name}” cannot be recovered. {fault}</source>
        <translation>无法恢复“{name}”未保存的内容。{fault}</translation>
    </message>
    <message>
        <source>Recover</source>
        <translation>恢复</translation>
    </message>
    <message>
        <source>Discard</source>
        <translation>丢弃</translation>
    </message>
    <message>
        <source>Later</source>
        <translation>以后再说</translation>
    </message>
    <message>
        <source>ACSP Planner did not close properly. Recover the unsaved work on “{name}”?</source>
        <translation>ACSP Planner 上次没有正常关闭。要恢复“{name}”未保存的内容吗？</translation>
    </message>
    <message>
        <source>Reading {name}…</source>
        <translation>正在读取 {name}…</translation>
    </message>
    <message>
        <source>Sample (made-up data)</source>
        <translation>示例（虚构数据）</translation>
    </message>
    <message>
        <source>The paper&apos;s model (made-up data)</source>
        <translation>论文模型（虚构数据）</translation>
    </message>
    <message>
        <source>Added the mail for {days}.</source>
        <translation>已加入 {days} 的邮件。</translation>
    </message>
    <message>
        <source>Read {name}</source>
        <translation>读取 {name}</translation>
    </message>
    <message>
        <source>Period</source>
        <translation>期间</translation>
    </message>
    <message>
        <source>By</source>
        <translation>汇总方式</translation>
    </message>
    <message>
        <source>Airline statements…</source>
        <translation>航空公司对账单…</translation>
    </message>
    <message>
        <source>Transport is money spent, with no late or hold costs.</source>
        <translation>运输费是实际支出，不含晚到和滞留成本。</translation>
    </message>
    <message>
        <source>Double-click a day to see its plan.</source>
        <translation>双击某一天可查看其方案。</translation>
    </message>
    <message>
        <source>Share on time is the part of the weight carried that is timetabled to arrive by its deadline. Mail with no deadline or no arrival time counts as on time. Mail left at the hub is not counted.</source>
        <translation>准时率是发运量中按时刻表不晚于“最晚到达”的比例。没有填最晚到达或到达时间的算作准时。留在本场的邮件不计入。</translation>
    </message>
    <message>
        <source>Adding up the days: {done} of {total}…</source>
        <translation>正在汇总：{done} / {total} 天…</translation>
    </message>
    <message>
        <source>The totals above still count them.</source>
        <translation>上方的总计仍包含这些日期。</translation>
    </message>
    <message>
        <source>No flight, truck or train is booked on these days.</source>
        <translation>这些日期没有订航班、汽运或铁路。</translation>
    </message>
    <message>
        <source>Each airline gets a file with only its own flights. Days that are not closed are on a sheet apart.</source>
        <translation>每家航空公司一个文件，只含该公司的航班。未日结的日期单列一张工作表。</translation>
    </message>
    <message>
        <source>Airline statements</source>
        <translation>航空公司对账单</translation>
    </message>
    <message>
        <source>New mail (t)</source>
        <translation>新到邮件量(t)</translation>
    </message>
    <message>
        <source>Carried over (t)</source>
        <translation>结转邮件量(t)</translation>
    </message>
    <message>
        <source>Not solved</source>
        <translation>未生成</translation>
    </message>
    <message>
        <source>Days planned: {planned} of {days}.</source>
        <translation>共 {days} 天，已有方案 {planned} 天。</translation>
    </message>
    <message>
        <source>Closed days among them: {count}, with {tonnes} t flown for {cost:,.2f} CNY.</source>
        <translation>其中已日结 {count} 天，实发 {tonnes} 吨，运输费 {cost:,.2f} 元。</translation>
    </message>
    <message>
        <source>Total cost: {cost:,.2f} CNY.</source>
        <translation>总成本：{cost:,.2f} 元。</translation>
    </message>
    <message>
        <source>Transport: {cost:,.2f} CNY. Late and hold costs: {service:,.2f} CNY.</source>
        <translation>运输费：{cost:,.2f} 元。晚到和滞留成本：{service:,.2f} 元。</translation>
    </message>
    <message>
        <source>Sent: {tonnes} t.</source>
        <translation>发运：{tonnes} 吨。</translation>
    </message>
    <message>
        <source>Mail: {mail} t, of which {flown} t is sent and {waiting} t is still waiting.</source>
        <translation>邮件量 {mail} 吨，其中发运 {flown} 吨，仍待运 {waiting} 吨。</translation>
    </message>
    <message>
        <source>That leaves out what was not carried over from {days}.</source>
        <translation>不含 {days} 剩下而未结转的邮件。</translation>
    </message>
    <message>
        <source>Left behind: {tonnes} t.</source>
        <translation>滞留：{tonnes} 吨。</translation>
    </message>
    <message>
        <source>Late: {late} t. Held: {held} t. Stranded: {stranded} t.</source>
        <translation>晚到：{late} 吨。暂留：{held} 吨。运不走：{stranded} 吨。</translation>
    </message>
    <message>
        <source>Flown, corrected</source>
        <translation>已发运，有更正</translation>
    </message>
    <message>
        <source>Out of date</source>
        <translation>已过期</translation>
    </message>
    <message>
        <source>Open: {status}</source>
        <translation>未日结：{status}</translation>
    </message>
    <message>
        <source>Share on time</source>
        <translation>准时率</translation>
    </message>
    <message>
        <source>All days</source>
        <translation>全部日期</translation>
    </message>
    <message>
        <source>Freighters, fixed</source>
        <translation>全货机固定成本</translation>
    </message>
    <message>
        <source>Freighters, variable</source>
        <translation>全货机变动成本</translation>
    </message>
    <message>
        <source>Belly, truck and rail</source>
        <translation>腹舱及汽运铁路</translation>
    </message>
    <message>
        <source>Freighter variable cost</source>
        <translation>全货机变动成本</translation>
    </message>
    <message>
        <source>Freighter fixed cost</source>
        <translation>全货机固定成本</translation>
    </message>
    <message>
        <source>Belly, truck and rail cost</source>
        <translation>腹舱及汽运铁路成本</translation>
    </message>
    <message>
        <source>Transfer cost</source>
        <translation>转运费</translation>
    </message>
    <message>
        <source>Behind on contracts</source>
        <translation>协议进度落后</translation>
    </message>
    <message>
        <source>Late cost</source>
        <translation>晚到成本</translation>
    </message>
    <message>
        <source>Hold cost</source>
        <translation>滞留成本</translation>
    </message>
    <message>
        <source>{title} (CNY)</source>
        <translation>{title}(元)</translation>
    </message>
    <message>
        <source>Cancel a flight or ground a freighter</source>
        <translation>取消航班或停飞全货机</translation>
    </message>
    <message>
        <source>This changes {day} only.</source>
        <translation>只影响 {day} 这一天。</translation>
    </message>
    <message>
        <source>Put a carrier back in service</source>
        <translation>恢复运力</translation>
    </message>
    <message>
        <source>Change a capacity</source>
        <translation>修改载量</translation>
    </message>
    <message>
        <source>This is for each of its {count} vehicles.</source>
        <translation>这是每辆车的载量，共 {count} 辆。</translation>
    </message>
    <message>
        <source>Its capacity cannot be less than that. If it took less, use “Edit a load” first.</source>
        <translation>载量不能小于已装的重量。如果实际装得少，请先用“调整配载”更正。</translation>
    </message>
    <message>
        <source>This holds in every plan for this day. The Schedule itself is not changed.</source>
        <translation>这对当天的每个方案都有效。航班计划本身不变。</translation>
    </message>
    <message>
        <source>Change a lot&apos;s weight</source>
        <translation>修改邮件量</translation>
    </message>
    <message>
        <source>Pin a freighter</source>
        <translation>指定全货机</translation>
    </message>
    <message>
        <source>A pinned freighter flies its route in every plan for this day.</source>
        <translation>指定后，当天不论怎样生成方案，这架全货机都飞这条航线。</translation>
    </message>
    <message>
        <source>(not pinned)</source>
        <translation>（不指定）</translation>
    </message>
    <message>
        <source>Every carrier past its cut-off at this time keeps this plan&apos;s loads, and takes nothing more.</source>
        <translation>到这个时刻已截载的班次，按本方案的配载锁定，不再加装。</translation>
    </message>
    <message>
        <source>Lock what has left</source>
        <translation>锁定已发班次</translation>
    </message>
    <message>
        <source>Edit a load</source>
        <translation>调整配载</translation>
    </message>
    <message>
        <source>The new plan is costed and checked at once. 0 takes the load off.</source>
        <translation>改完立即核算成本并校验。填 0 表示卸下。</translation>
    </message>
    <message>
        <source>The new weight will be locked as what it really took.</source>
        <translation>所填重量将作为实际装载量锁定。</translation>
    </message>
    <message>
        <source>Move a freighter</source>
        <translation>改派全货机</translation>
    </message>
    <message>
        <source>The routes that it leaves and joins are loaded again at the least cost.</source>
        <translation>原航线和新航线都会按最低成本重新配载。</translation>
    </message>
    <message>
        <source>(not pinned: as the Schedule has it)</source>
        <translation>（不指定：按航班计划）</translation>
    </message>
    <message>
        <source>So are those that transfers tie to them.</source>
        <translation>与其有转运关系的航线也会重新装载。</translation>
    </message>
    <message>
        <source>(stays on the ground)</source>
        <translation>（不起飞）</translation>
    </message>
    <message>
        <source>Change it anyway</source>
        <translation>仍要更改</translation>
    </message>
    <message>
        <source>Leave it as it is</source>
        <translation>保持不变</translation>
    </message>
    <message>
        <source>If you go ahead, it will be loaded afresh for {route} and locked. Other mail on it will need space.</source>
        <translation>更改后将按{route}重新配载并锁定，原来装的其他邮件要另找舱位。</translation>
    </message>
    <message>
        <source>This needs a plan that is up to date and breaks no rule. Solve first.</source>
        <translation>要先有未过期、不违反规则的方案。请先生成方案。</translation>
    </message>
    <message>
        <source>Enter a weight above 0, and at most {tonnes} t.</source>
        <translation>请输入大于 0、不超过 {tonnes} 吨的重量。</translation>
    </message>
    <message>
        <source>Nothing was changed, as the data changed meanwhile. Try again.</source>
        <translation>数据刚有变动，本次未作更改，请重试。</translation>
    </message>
    <message>
        <source>Nothing was changed. {fault}</source>
        <translation>未作更改。{fault}</translation>
    </message>
    <message>
        <source>Change (kg)</source>
        <translation>增减(kg)</translation>
    </message>
    <message>
        <source>Stays (kg)</source>
        <translation>留存(kg)</translation>
    </message>
    <message>
        <source>From a file…</source>
        <translation>从文件读取…</translation>
    </message>
    <message>
        <source>Add a load…</source>
        <translation>添加配载…</translation>
    </message>
    <message>
        <source>Type over a weight that was different. What did not fly stays at the hub.</source>
        <translation>重量有出入的，直接改写。未发出的邮件留在本场。</translation>
    </message>
    <message>
        <source>If there was less or more mail than was listed, type what is really at the hub.</source>
        <translation>如果邮件比清单上的多或少，请填写本场实际留存的重量。</translation>
    </message>
    <message>
        <source>Find a carrier or route</source>
        <translation>查找运力或航线</translation>
    </message>
    <message>
        <source>What flew</source>
        <translation>实际发运</translation>
    </message>
    <message>
        <source>What stays</source>
        <translation>本场留存</translation>
    </message>
    <message>
        <source>It really flew like this</source>
        <translation>确实是这样发运的</translation>
    </message>
    <message>
        <source>Nothing was changed.</source>
        <translation>未作更改。</translation>
    </message>
    <message>
        <source>Loads that differ from the plan, listed first: {count}.</source>
        <translation>与方案不同的配载有 {count} 项，已排在最前。</translation>
    </message>
    <message>
        <source>No load differs from the plan.</source>
        <translation>所有配载均与方案一致。</translation>
    </message>
    <message>
        <source>References taken: {count}.</source>
        <translation>已读入运单号 {count} 项。</translation>
    </message>
    <message>
        <source>Carriers that are not in the file, and keep their weights: {count}.</source>
        <translation>文件中未出现的运力有 {count} 个，其重量保持不变。</translation>
    </message>
    <message>
        <source>They took nothing</source>
        <translation>这些运力均未发运</translation>
    </message>
    <message>
        <source>Add a load</source>
        <translation>添加配载</translation>
    </message>
    <message>
        <source>For mail that went on another carrier than was planned.</source>
        <translation>用于改由计划以外的运力发出的邮件。</translation>
    </message>
    <message>
        <source>Mail</source>
        <translation>邮件</translation>
    </message>
    <message>
        <source>{freighter} flew empty ({way}), and is paid for</source>
        <translation>{freighter} 空飞了（{way}），照常计费</translation>
    </message>
    <message>
        <source>And {count} more.</source>
        <translation>另有 {count} 条。</translation>
    </message>
    <message>
        <source>“{text}” may be tonnes. Type “{text} t”, or whole kilograms.</source>
        <translation>“{text}”可能是吨数。请输入“{text} t”，或整数公斤。</translation>
    </message>
    <message>
        <source>{trip}  ·  to {route}, with a stop at {stop}</source>
        <translation>{trip}  ·  经停{stop}，飞往{route}</translation>
    </message>
    <message>
        <source>Route or trip</source>
        <translation>航线或经停航线</translation>
    </message>
    <message>
        <source>If you go ahead, it will count as never having left, and any mail on it will need other space.</source>
        <translation>更改后按未发出处理，已装的邮件要另找舱位。</translation>
    </message>
    <message>
        <source>While it is locked it takes no more mail, so this will not change its loads.</source>
        <translation>该班次已锁定，不再加装，所以这项更改不影响它的配载。</translation>
    </message>
    <message>
        <source>Tonnes</source>
        <translation>吨</translation>
    </message>
    <message>
        <source>% of the tightest limit</source>
        <translation>装载率（%，按最紧的一项限制）</translation>
    </message>
    <message>
        <source>Search and plans</source>
        <translation>搜索过程与方案</translation>
    </message>
    <message>
        <source>Tonnes by route</source>
        <translation>各航线邮件量</translation>
    </message>
    <message>
        <source>Timeline</source>
        <translation>时间轴</translation>
    </message>
    <message>
        <source>Cost split</source>
        <translation>成本构成</translation>
    </message>
    <message>
        <source>Service</source>
        <translation>时效</translation>
    </message>
    <message>
        <source>On time</source>
        <translation>准时</translation>
    </message>
    <message>
        <source>Chart</source>
        <translation>图表</translation>
    </message>
    <message>
        <source>Truck, rail</source>
        <translation>汽运铁路</translation>
    </message>
    <message>
        <source>Unused prepaid</source>
        <translation>未用包舱</translation>
    </message>
    <message>
        <source>Transport</source>
        <translation>运输费</translation>
    </message>
    <message>
        <source>By weight</source>
        <translation>载重</translation>
    </message>
    <message>
        <source>By volume</source>
        <translation>容积</translation>
    </message>
    <message>
        <source>By landing weight</source>
        <translation>落地限载</translation>
    </message>
    <message>
        <source>Held</source>
        <translation>暂留</translation>
    </message>
    <message>
        <source>Late and hold (CNY)</source>
        <translation>晚到和滞留成本(元)</translation>
    </message>
    <message>
        <source>Road legs are {cost:,.2f} CNY of this.</source>
        <translation>其中公路转运 {cost:,.2f} 元。</translation>
    </message>
    <message>
        <source>Solving…</source>
        <translation>正在生成方案…</translation>
    </message>
    <message>
        <source>This day has no plan yet. Press Solve.</source>
        <translation>这一天还没有方案。请点击“生成方案”。</translation>
    </message>
    <message>
        <source>Plan {number} stays the one to export. The run just made is plan {run} ({method}). {distance}</source>
        <translation>导出时仍用方案 {number}。刚生成的是方案 {run}（{method}）。{distance}</translation>
    </message>
    <message>
        <source>The plan to export is not the best. {distance}</source>
        <translation>选用的方案不是最好的。{distance}</translation>
    </message>
    <message>
        <source>Ground it…</source>
        <translation>停飞…</translation>
    </message>
    <message>
        <source>Renew</source>
        <translation>续签</translation>
    </message>
    <message>
        <source>Use plan {number}</source>
        <translation>改用方案 {number}</translation>
    </message>
    <message>
        <source>The data has changed since this plan was made. It cannot be exported until you re-plan.</source>
        <translation>方案生成后数据有改动，重新生成后才能导出。</translation>
    </message>
    <message>
        <source>{faults} The plan cannot be exported like this. {distance}</source>
        <translation>{faults}改正后才能导出。{distance}</translation>
    </message>
    <message>
        <source>Edited by hand, and valid. {distance}</source>
        <translation>已手工调整，方案可行。{distance}</translation>
    </message>
    <message>
        <source>Lots stranded: {count}. The most urgent is {tonnes} t of {lot}: {reason}.</source>
        <translation>有 {count} 批邮件运不走。最紧急的是 {lot} {tonnes} 吨：{reason}。</translation>
    </message>
    <message>
        <source>Lots left behind: {count}. The most urgent is {tonnes} t of {lot}: {reason}.</source>
        <translation>有 {count} 批邮件滞留。最紧急的是 {lot} {tonnes} 吨：{reason}。</translation>
    </message>
    <message>
        <source>Show all</source>
        <translation>查看全部</translation>
    </message>
    <message>
        <source>Against the best plan, number {number}: {difference}.</source>
        <translation>与最好的方案 {number} 相比：{difference}。</translation>
    </message>
    <message>
        <source>Locked at {time}.</source>
        <translation>已锁定至 {time}。</translation>
    </message>
    <message>
        <source>Leaving loads where they were costs {cost:,.2f} CNY more.</source>
        <translation>保持原配载不动，多花 {cost:,.2f} 元。</translation>
    </message>
    <message>
        <source>Pins: {count}.</source>
        <translation>指定 {count} 项。</translation>
    </message>
    <message>
        <source>Looking for a first plan…</source>
        <translation>正在寻找第一个方案…</translation>
    </message>
    <message>
        <source>No search found these loads. They are what really flew.</source>
        <translation>这些配载不是搜索得到的，而是实际发运的结果。</translation>
    </message>
    <message>
        <source>Press Solve to watch the search.</source>
        <translation>点击“生成方案”即可看到搜索过程。</translation>
    </message>
    <message>
        <source>Total (CNY)</source>
        <translation>总成本(元)</translation>
    </message>
    <message>
        <source>Flown</source>
        <translation>已发运</translation>
    </message>
    <message>
        <source>Serves worse</source>
        <translation>服务较差</translation>
    </message>
    <message>
        <source>{cost:,.2f} CNY dearer</source>
        <translation>贵 {cost:,.2f} 元</translation>
    </message>
    <message>
        <source>{share:.1%} dearer</source>
        <translation>贵 {share:.1%}</translation>
    </message>
    <message>
        <source>Plan {number}</source>
        <translation>方案 {number}</translation>
    </message>
    <message>
        <source>This day&apos;s plans</source>
        <translation>当天的方案</translation>
    </message>
    <message>
        <source>Compared with</source>
        <translation>对比</translation>
    </message>
    <message>
        <source>Export changes…</source>
        <translation>导出变动清单…</translation>
    </message>
    <message>
        <source>Loads</source>
        <translation>配载</translation>
    </message>
    <message>
        <source>This day has no other plan yet.</source>
        <translation>这一天还没有其他方案。</translation>
    </message>
    <message>
        <source>Select a freighter to see why it flies, or does not.</source>
        <translation>选中一架全货机，可查看为什么飞或不飞。</translation>
    </message>
    <message>
        <source>Select a lot to see what sending it on time, or today, would cost.</source>
        <translation>选中一批邮件，可查看改为准时或当天发运要多花多少。</translation>
    </message>
    <message>
        <source>Save the changes to “{name}”?</source>
        <translation>要保存对“{name}”的更改吗？</translation>
    </message>
    <message>
        <source>Don&apos;t save</source>
        <translation>不保存</translation>
    </message>
    <message>
        <source>Replace it</source>
        <translation>覆盖</translation>
    </message>
    <message>
        <source>“{name}” has been changed by another program.</source>
        <translation>“{name}”已被其他程序修改。</translation>
    </message>
    <message>
        <source>{name} planned</source>
        <translation>{name} 方案</translation>
    </message>
    <message>
        <source>Export</source>
        <translation>导出</translation>
    </message>
    <message>
        <source>Plan {day}</source>
        <translation>方案 {day}</translation>
    </message>
    <message>
        <source>“{name}” holds the other days too. Export under another name.</source>
        <translation>“{name}”中还有其他日期。请换一个名称导出。</translation>
    </message>
    <message>
        <source>{day}: from plan {before} to plan {after}.</source>
        <translation>{day}：从方案 {before} 改为方案 {after}。</translation>
    </message>
    <message>
        <source>Changes {day}</source>
        <translation>变动清单 {day}</translation>
    </message>
    <message>
        <source>Template</source>
        <translation>模板</translation>
    </message>
    <message>
        <source>Restore as…</source>
        <translation>恢复为…</translation>
    </message>
    <message>
        <source>Choose another name…</source>
        <translation>换个文件名…</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>重试</translation>
    </message>
    <message>
        <source>Writing {name}…</source>
        <translation>正在写入 {name}…</translation>
    </message>
    <message>
        <source>This plan breaks a rule. Mend it, or choose another plan.</source>
        <translation>此方案违反规则。请先改正，或选用其他方案。</translation>
    </message>
    <message>
        <source>Crows</source>
        <translation>乌鸦数量</translation>
    </message>
    <message>
        <source>Flight length fl</source>
        <translation>飞行步长 fl</translation>
    </message>
    <message>
        <source>Awareness AP</source>
        <translation>感知概率 AP</translation>
    </message>
    <message>
        <source>Sine-cosine a</source>
        <translation>正余弦常数 a</translation>
    </message>
    <message>
        <source>Crossover Pc</source>
        <translation>交叉概率 Pc</translation>
    </message>
    <message>
        <source>Mutation p max</source>
        <translation>最大变异概率</translation>
    </message>
    <message>
        <source>Mutation p min</source>
        <translation>最小变异概率</translation>
    </message>
    <message>
        <source>Logistic map μ</source>
        <translation>Logistic 映射 μ</translation>
    </message>
    <message>
        <source>Power carrier a</source>
        <translation>幂函数载波 a</translation>
    </message>
    <message>
        <source>Power carrier b</source>
        <translation>幂函数载波 b</translation>
    </message>
    <message>
        <source>Power carrier p</source>
        <translation>幂函数载波 p</translation>
    </message>
    <message>
        <source>Power carrier q</source>
        <translation>幂函数载波 q</translation>
    </message>
    <message>
        <source>Load penalty σ1</source>
        <translation>载重惩罚因子 σ1</translation>
    </message>
    <message>
        <source>Route penalty σ2</source>
        <translation>航线惩罚因子 σ2</translation>
    </message>
    <message>
        <source>Penalty function</source>
        <translation>惩罚函数</translation>
    </message>
    <message>
        <source>Chaotic start</source>
        <translation>混沌初始化</translation>
    </message>
    <message>
        <source>Follow own best</source>
        <translation>个体最优追随</translation>
    </message>
    <message>
        <source>Sine-cosine step</source>
        <translation>正余弦算子</translation>
    </message>
    <message>
        <source>Crossover and mutation</source>
        <translation>交叉变异</translation>
    </message>
    <message>
        <source>Time limit (s)</source>
        <translation>时间上限(秒)</translation>
    </message>
    <message>
        <source>Crow search</source>
        <translation>乌鸦搜索</translation>
    </message>
    <message>
        <source>Restore defaults</source>
        <translation>恢复默认值</translation>
    </message>
    <message>
        <source>Open a workbook…</source>
        <translation>打开工作簿…</translation>
    </message>
    <message>
        <source>New hub…</source>
        <translation>新建集散中心…</translation>
    </message>
    <message>
        <source>Open the day&apos;s spreadsheet, press Solve, and export the plan.</source>
        <translation>打开当天的表格，点击“生成方案”，再导出。</translation>
    </message>
    <message>
        <source>The sample is a week at a mail hub. The paper&apos;s model has only four tables.</source>
        <translation>示例是集散中心一周的数据；论文模型只用四张基本表。</translation>
    </message>
    <message>
        <source>The data of both is made up. You can also drop files on this window.</source>
        <translation>两者的数据均为虚构。也可以把文件拖到本窗口。</translation>
    </message>
    <message>
        <source>Solver settings</source>
        <translation>算法设置</translation>
    </message>
    <message>
        <source>Plan</source>
        <translation>方案</translation>
    </message>
    <message>
        <source>Made-up day</source>
        <translation>模拟日</translation>
    </message>
    <message>
        <source>Waiting mail (t)</source>
        <translation>滞留邮件(t)</translation>
    </message>
    <message>
        <source>Good (5th percentile)</source>
        <translation>较好（第 5 百分位）</translation>
    </message>
    <message>
        <source>Middle (median)</source>
        <translation>居中（中位数）</translation>
    </message>
    <message>
        <source>Bad (95th percentile)</source>
        <translation>较差（第 95 百分位）</translation>
    </message>
    <message>
        <source>Worst drawn</source>
        <translation>模拟中最差</translation>
    </message>
    <message>
        <source>As forecast</source>
        <translation>与预测一致</translation>
    </message>
    <message>
        <source>Average</source>
        <translation>平均</translation>
    </message>
    <message>
        <source>Stress test</source>
        <translation>压力测试</translation>
    </message>
    <message>
        <source>Average extra waiting (t)</source>
        <translation>平均多滞留(t)</translation>
    </message>
    <message>
        <source>Chance that more waits</source>
        <translation>滞留增多的概率</translation>
    </message>
    <message>
        <source>Most extra waiting (t)</source>
        <translation>最多多滞留(t)</translation>
    </message>
    <message>
        <source>Waiting as forecast (t)</source>
        <translation>按预测滞留(t)</translation>
    </message>
    <message>
        <source>Routes at risk</source>
        <translation>风险航线</translation>
    </message>
    <message>
        <source>From (CNY)</source>
        <translation>从(元)</translation>
    </message>
    <message>
        <source>To under (CNY)</source>
        <translation>至(元，不含)</translation>
    </message>
    <message>
        <source>Spread of cost</source>
        <translation>成本分布</translation>
    </message>
    <message>
        <source>From (t)</source>
        <translation>从(t)</translation>
    </message>
    <message>
        <source>To under (t)</source>
        <translation>至(t，不含)</translation>
    </message>
    <message>
        <source>Spread of waiting mail</source>
        <translation>滞留邮件分布</translation>
    </message>
    <message>
        <source>More mail waits than planned on {count} of {days} made-up days: on those, {mean} t more on average, and {most} t at worst. The route most at risk is {route}.</source>
        <translation>{days} 个模拟日中，有 {count} 天的滞留邮件多于方案：这些天平均多 {mean} 吨，最多多 {most} 吨。风险最大的航线是 {route}。</translation>
    </message>
    <message>
        <source>No more mail waits than planned on any of the {days} made-up days.</source>
        <translation>{days} 个模拟日中，没有一天的滞留邮件多于方案。</translation>
    </message>
    <message>
        <source>More mail is late than planned on {count} of the {days} days, by {most} t at worst.</source>
        <translation>{days} 天中，有 {count} 天的晚到邮件多于方案，最多多 {most} 吨。</translation>
    </message>
    <message>
        <source>The average day costs {mean:,.0f} CNY, against {planned:,.0f} as forecast.</source>
        <translation>平均每天成本 {mean:,.0f} 元，预测准确时为 {planned:,.0f} 元。</translation>
    </message>
    <message>
        <source>{cost} That counts nothing for stranded mail.</source>
        <translation>{cost}运不走的邮件不计成本。</translation>
    </message>
    <message>
        <source>Your assumptions, not measured: an error of {error:g}% on each route, another of {shared:g}% that all routes share, and a {chance:g}% chance that a passenger flight takes no mail.</source>
        <translation>以下是您的假设，并非实测：各航线自身误差 {error:g}%，另有所有航线的共同误差 {shared:g}%，客班被拉货的概率 {chance:g}%。</translation>
    </message>
    <message>
        <source>The planned freighters fly their routes, and none is added. Loads that are not pinned are rebooked with no fee once the day&apos;s mail and offloads are known, even on flights, trucks and trains that the plan does not use. If you cannot rebook so freely, real days may be worse.</source>
        <translation>方案中的全货机照原航线飞，不加派。未指定的装载可在得知当天邮件量和拉货情况后免费改订，也可改到方案未用的航班、汽运和铁路上。若实际不能这样随意改订，结果可能更差。</translation>
    </message>
    <message>
        <source>{day}: {done} of {planned} made-up days, from seed {seed}. Carried-over mail and pinned loads do not vary, and a flight with a pin is never offloaded.</source>
        <translation>{day}：已模拟 {done} 天，共 {planned} 天，随机种子 {seed}。结转邮件和已指定的装载不变，有指定装载的航班不会被拉货。</translation>
    </message>
    <message>
        <source>A bad day is one that at most 1 day in 20 exceeds. Each column is ranked by itself.</source>
        <translation>“较差”指 20 天里至多 1 天比它更差。各列分别排序。</translation>
    </message>
    <message>
        <source>Waiting mail is held or stranded. Stranded mail adds nothing to the cost, so read the two together.</source>
        <translation>滞留邮件包括暂留和运不走的邮件。运不走的邮件不计成本，两项请对照着看。</translation>
    </message>
    <message>
        <source>Compare</source>
        <translation>算法对比</translation>
    </message>
    <message>
        <source>{day}: {seconds:.0f} s</source>
        <translation>{day}：{seconds:.0f} 秒</translation>
    </message>
    <message>
        <source>“{name}” has changed on disk. Reloading asks before it replaces a day, and can be undone.</source>
        <translation>“{name}”在别处被修改了。可以重新载入：替换某一天之前会先询问，也可以撤销。</translation>
    </message>
    <message>
        <source>Reload</source>
        <translation>重新载入</translation>
    </message>
    <message>
        <source>Spreadsheets</source>
        <translation>电子表格</translation>
    </message>
    <message>
        <source>All files</source>
        <translation>所有文件</translation>
    </message>
    <message>
        <source>colours or formatting</source>
        <translation>颜色或格式</translation>
    </message>
    <message>
        <source>a picture, shape or chart</source>
        <translation>图片、形状或图表</translation>
    </message>
    <message>
        <source>hidden or grouped rows, columns or sheets</source>
        <translation>隐藏或分组的行、列、工作表</translation>
    </message>
    <message>
        <source>validation rules or protection</source>
        <translation>数据验证或保护</translation>
    </message>
    <message>
        <source>a comment</source>
        <translation>批注</translation>
    </message>
    <message>
        <source>a hyperlink</source>
        <translation>超链接</translation>
    </message>
    <message>
        <source>macros</source>
        <translation>宏</translation>
    </message>
    <message>
        <source>added content</source>
        <translation>后加的内容</translation>
    </message>
    <message>
        <source>a named range</source>
        <translation>自定义名称</translation>
    </message>
    <message>
        <source>a formula</source>
        <translation>公式</translation>
    </message>
    <message>
        <source>Rows of {table} that were made for this file&apos;s own mail are not used for the new mail.</source>
        <translation>“{table}”表中为本文件原有邮件填的行，不用于新邮件。</translation>
    </message>
    <message>
        <source>added or changed cells</source>
        <translation>新增或改过的单元格</translation>
    </message>
    <message>
        <source>{place}: {what}</source>
        <translation>{place}：{what}</translation>
    </message>
    <message>
        <source>a sheet of your own</source>
        <translation>自建的工作表</translation>
    </message>
    <message>
        <source>a page header or footer</source>
        <translation>页眉或页脚</translation>
    </message>
    <message>
        <source>“{name}” no longer has mail for {days}. Keep that mail and its plans here, or drop them?</source>
        <translation>“{name}”里已没有 {days} 的邮件。当前数据里这几天的邮件和方案，保留还是删除？</translation>
    </message>
    <message>
        <source>Keep</source>
        <translation>保留</translation>
    </message>
    <message>
        <source>Drop</source>
        <translation>删除</translation>
    </message>
    <message>
        <source>“{name}” differs from what is here for {days}. Replace it? Locks, pins and day changes stay in force, unless the file has its own sheets for them.</source>
        <translation>“{name}”中 {days} 的数据与现有的不同。要替换吗？已有的锁定、指定和当日调整仍然有效，除非该文件自带这些表。</translation>
    </message>
    <message>
        <source>Replace</source>
        <translation>替换</translation>
    </message>
    <message>
        <source>Keep what is here</source>
        <translation>保留现有数据</translation>
    </message>
    <message>
        <source>{days}… ({count} days)</source>
        <translation>{days}…（共 {count} 天）</translation>
    </message>
    <message>
        <source>The mail in “{name}” has no date. Which date is it for?</source>
        <translation>“{name}”中的邮件没有日期。这是哪一天的邮件？</translation>
    </message>
    <message>
        <source>The undated rows of {tables} will hold for that date too.</source>
        <translation>“{tables}”中未填日期的行也将用于这一天。</translation>
    </message>
    <message>
        <source>Date of the mail</source>
        <translation>邮件日期</translation>
    </message>
    <message>
        <source>Date</source>
        <translation>日期</translation>
    </message>
    <message>
        <source>“{text}” is not a whole date. Write it as {date}.</source>
        <translation>“{text}”不是完整的日期。请写成 {date} 这样。</translation>
    </message>
    <message>
        <source>{carrier} was due to leave at {time}, and it is now {now}. If it has left, use “Lock what has left” instead.</source>
        <translation>{carrier} 计划 {time} 出发，现在已是 {now}。如果已经发出，请改用“锁定已发班次”。</translation>
    </message>
    <message>
        <source>{carrier} is past its cut-off for {time}, with no mail locked on it.</source>
        <translation>{carrier}（{time} 出发）已截载，上面没有锁定的邮件。</translation>
    </message>
    <message>
        <source>{carrier} has already left, at {time}, with {tonnes} t for {route}.</source>
        <translation>{carrier} 已于 {time} 发出，装有发往{route}的邮件 {tonnes} 吨。</translation>
    </message>
    <message>
        <source>{carrier} is past its cut-off, and leaves at {time} with {tonnes} t for {route}.</source>
        <translation>{carrier} 已截载，将于 {time} 出发，装有发往{route}的邮件 {tonnes} 吨。</translation>
    </message>
    <message>
        <source>Earlier versions</source>
        <translation>历史版本</translation>
    </message>
    <message>
        <source>Saved {time}</source>
        <translation>保存于 {time}</translation>
    </message>
    <message>
        <source>Older files</source>
        <translation>更早的文件</translation>
    </message>
    <message>
        <source>No file has been replaced yet</source>
        <translation>还没有覆盖过文件</translation>
    </message>
    <message>
        <source>“{name}” is not in Classes (rows: {count}). If it means “{close}”, correct it. If not, add it to Classes.</source>
        <translation>“邮件种类”表里没有“{name}”（共 {count} 行）。如果是指“{close}”，请改正；否则请把它加到“邮件种类”表。</translation>
    </message>
    <message>
        <source>“{name}” is not in Classes (rows: {count}), so it has no deadline and goes at any price. Add it there.</source>
        <translation>“邮件种类”表里没有“{name}”（共 {count} 行），因此它没有时限，且不计成本发运。请把它加到该表。</translation>
    </message>
    <message>
        <source>Mail with no class (rows: {count}) has no deadline and goes at any price. Give it a class.</source>
        <translation>未填种类的邮件（共 {count} 行）没有时限，且不计成本发运。请填上种类。</translation>
    </message>
    <message>
        <source>“{name}” is neither a freighter nor a Type in Freighters. If it means “{close}”, correct it.</source>
        <translation>“{name}”既不是“全货机”表中的飞机，也不是其中的机型。如果是指“{close}”，请改正。</translation>
    </message>
    <message>
        <source>“{name}” is neither a freighter nor a Type in Freighters. Correct it, or delete the row.</source>
        <translation>“{name}”既不是“全货机”表中的飞机，也不是其中的机型。请改正，或删除此行。</translation>
    </message>
    <message>
        <source>This row changes nothing. Fill in Available, Capacity or Fixed cost, or delete it.</source>
        <translation>此行不起作用。请填写“可用”“载量”或“固定成本”，或删除此行。</translation>
    </message>
    <message>
        <source>Terms for the same freighter and route are also at {place}. Put them in one row.</source>
        <translation>{place} 已有同一飞机或机型在该航线的条件。请合并为一行。</translation>
    </message>
    <message>
        <source>A rate for the same route and flight is also at {place}. Delete one of them.</source>
        <translation>{place} 已有同一航线和航班的运价。请删除其中一行。</translation>
    </message>
    <message>
        <source>{flight} has no price. Give it a rate, or add a row for “{route}” to Rates.</source>
        <translation>{flight} 没有价格。请给它填上运价，或在“运价”表中为“{route}”加一行。</translation>
    </message>
    <message>
        <source>“{name}” is no flight or airline to “{route}”, so its rate is not used (such rows: {count}). Enter a flight number, or its first two characters.</source>
        <translation>飞往“{route}”的航班或航空公司中没有“{name}”，这条运价用不上（此类共 {count} 行）。请填航班号或其前两位。</translation>
    </message>
    <message>
        <source>This trip ends at its own stop, “{route}”. Change the stop or the route.</source>
        <translation>这条经停航线的终点就是经停站“{route}”。请修改经停站或航线。</translation>
    </message>
    <message>
        <source>The trip at {place} has the same stop and route. Delete one, unless they differ.</source>
        <translation>{place} 的经停航线有相同的经停站和终点。如无区别，请删除一条。</translation>
    </message>
    <message>
        <source>“{name}” is not a trip. If it means “{close}”, correct it.</source>
        <translation>“{name}”不是经停航线。如果是指“{close}”，请改正。</translation>
    </message>
    <message>
        <source>“{name}” is not a trip. Add it to Trips, or clear it for a direct flight.</source>
        <translation>“{name}”不是经停航线。请把它加到“经停航线”表；如为直飞，请清空。</translation>
    </message>
    <message>
        <source>{day} is closed, so it takes no more mail. Give this row a later day, or delete it.</source>
        <translation>{day} 已日结，不能再添加邮件。请把此行改为之后的日期，或删除此行。</translation>
    </message>
    <message>
        <source>These classes have no priority, so they go last when space is short: {names}. Enter 1 for the most urgent class, then 2, 3.</source>
        <translation>这些邮件种类没有优先级，舱位不足时排在最后：{names}。最紧急的种类请填 1，其次填 2、3。</translation>
    </message>
    <message>
        <source>A density cannot be 0. Enter what a cubic metre weighs, or leave it blank.</source>
        <translation>密度不能为 0。请填每立方米的重量，或者留空。</translation>
    </message>
    <message>
        <source>This mail has both a volume and a density. Clear one of them.</source>
        <translation>这批邮件既填了体积又填了密度。请清空其中一项。</translation>
    </message>
    <message>
        <source>This mail has a volume but no weight. Enter its weight, or clear the volume.</source>
        <translation>这批邮件有体积却没有重量。请填上重量，或清空体积。</translation>
    </message>
    <message>
        <source>This mail has a weight but a volume of 0. Enter its volume, or leave it blank.</source>
        <translation>这批邮件有重量，体积却是 0。请填上体积，或者留空。</translation>
    </message>
    <message>
        <source>This weight and volume make {density:,.1f} kg/m³, which is hard to believe. Check both units.</source>
        <translation>按此重量和体积，密度为 {density:,.1f} kg/m³，不太可信。请核对两者的单位。</translation>
    </message>
    <message>
        <source>Carriers have volumes, but some mail has no density (rows: {count}), so it takes no room. Fill it in.</source>
        <translation>运力填了容积，但有邮件没有密度（共 {count} 行），将按不占容积计算。请补填。</translation>
    </message>
    <message>
        <source>A freighter&apos;s name, or a Type. A freighter&apos;s own row overrides its type&apos;s.</source>
        <translation>飞机编号或机型。单架飞机的行优先于其机型的行。</translation>
    </message>
    <message>
        <source>No forbids landing there. Blank: yes.</source>
        <translation>填“否”则不能在该站降落。留空：是。</translation>
    </message>
    <message>
        <source>The most aboard on landing there. It never raises the freighter&apos;s own.</source>
        <translation>在该站落地时的限载。填得再大，也不超过飞机自身的载量。</translation>
    </message>
    <message>
        <source>Replaces the freighter&apos;s own when it ends there.</source>
        <translation>以该站为终点时，代替飞机自身的固定成本。</translation>
    </message>
    <message>
        <source>Where a freighter may not land, or takes less, or costs more</source>
        <translation>全货机在哪些机场不能降落、要减载或成本不同</translation>
    </message>
    <message>
        <source>For flights that have no price of their own.</source>
        <translation>用于自身没有填价格的航班。</translation>
    </message>
    <message>
        <source>A flight number, or an airline&apos;s two characters. Blank: the route&apos;s other flights.</source>
        <translation>航班号，或航空公司二字码。留空：该航线的其余航班。</translation>
    </message>
    <message>
        <source>Prices by route, airline or flight</source>
        <translation>按航线、航空公司或航班定的价格</translation>
    </message>
    <message>
        <source>A cut-off is how long before departure a carrier stops taking mail. The volume weight is what a flight bills for a cubic metre, usually 167.</source>
        <translation>截载时间是起飞前多久停止收运。体积重量系数是航班对每立方米计费的公斤数，通常为 167。</translation>
    </message>
    <message>
        <source>In the setting&apos;s own unit. A setting that is not listed is 0.</source>
        <translation>单位见设置项名称。没填的设置项按 0 计。</translation>
    </message>
    <message>
        <source>Cut-offs and the volume weight</source>
        <translation>截载时间和体积重量系数</translation>
    </message>
    <message>
        <source>From the hub. Blank: it has no airport, and a transfer, a truck or a train must reach it.</source>
        <translation>从本场算起。留空：当地没有机场，须有转运、汽运或铁路可达。</translation>
    </message>
    <message>
        <source>A name of its own for each trip.</source>
        <translation>每条经停航线各有一个名称。</translation>
    </message>
    <message>
        <source>Where it lands first, as named on the Routes sheet.</source>
        <translation>先降落的一站，名称同“航线”表。</translation>
    </message>
    <message>
        <source>Where it ends, as named on the Routes sheet.</source>
        <translation>终点站，名称同“航线”表。</translation>
    </message>
    <message>
        <source>From the stop to the end.</source>
        <translation>从经停站到终点站。</translation>
    </message>
    <message>
        <source>From the stop to the end. Blank: deadlines at the end are not checked.</source>
        <translation>从经停站到终点站。留空：不检查终点站的时限。</translation>
    </message>
    <message>
        <source>At the stop. Blank: 0.</source>
        <translation>在经停站停留的时间。留空：0。</translation>
    </message>
    <message>
        <source>Paid by each freighter that makes the stop. Blank: 0.</source>
        <translation>每架经停的全货机各付一次。留空：0。</translation>
    </message>
    <message>
        <source>No keeps the trip on the list without letting it be flown. Blank: yes.</source>
        <translation>填“否”则保留这条经停航线，但不执飞。留空为“是”。</translation>
    </message>
    <message>
        <source>Freighter flights with a stop on the way</source>
        <translation>全货机中途经停一站的航线</translation>
    </message>
    <message>
        <source>The airport where the mail comes off, as named on the Routes sheet.</source>
        <translation>邮件卸下的机场，名称与“航线”表一致。</translation>
    </message>
    <message>
        <source>Where it then goes by road, as named on the Routes sheet.</source>
        <translation>随后由陆路运往的地点，名称与“航线”表一致。</translation>
    </message>
    <message>
        <source>For the road leg, on the mail&apos;s true weight.</source>
        <translation>陆路段的运价，按邮件实际重量计。</translation>
    </message>
    <message>
        <source>From landing at the gateway to arriving. Blank: 0.</source>
        <translation>从在转运站落地到运达所需的时间。留空：0。</translation>
    </message>
    <message>
        <source>The most that goes on this way in a day. Blank: no limit.</source>
        <translation>每天经此转运的最大重量。留空：不限。</translation>
    </message>
    <message>
        <source>No keeps the transfer on the list without letting it be used. Blank: yes.</source>
        <translation>填“否”则保留该转运但不使用。留空：是。</translation>
    </message>
    <message>
        <source>Flying to a gateway, and going on by road</source>
        <translation>先飞到转运站，再由陆路转运</translation>
    </message>
    <message>
        <source>Freighters nearly empty: {count}. {freighter} flies to {route} with {tonnes} t, at {cost:,.2f} CNY for each kilogram that it rescues.</source>
        <translation>有 {count} 架全货机几乎空飞。{freighter} 只装 {tonnes} 吨飞往{route}，每多运走一公斤要花 {cost:,.2f} 元。</translation>
    </message>
    <message>
        <source>Set what this mail is worth…</source>
        <translation>设定滞留成本…</translation>
    </message>
    <message>
        <source>Mail with no hold cost goes at any price: on {freighter}, {cost:,.2f} CNY a kilogram. What does it cost you if a kilogram stays behind? With a lower figure than that, Re-plan holds the mail or finds a cheaper way. This applies to every route and day.</source>
        <translation>没填滞留成本的邮件会不计成本发运：用 {freighter} 运，每公斤要 {cost:,.2f} 元。一公斤邮件当天不走，损失是多少？填的数低于这个价，重新生成时就会暂留这些邮件，或改用更便宜的运力。对所有航线和日期都有效。</translation>
    </message>
    <message>
        <source>With a late cost, it may also arrive after its deadline. Blank: it may not.</source>
        <translation>填了晚到成本，就允许超过时限到达。留空：不允许晚到。</translation>
    </message>
    <message>
        <source>Give the other classes a hold cost too. Mail with none goes first, whatever its priority, and may still launch a freighter for very little.</source>
        <translation>请给其他种类也填上滞留成本。没有滞留成本的邮件不论优先级都会先走，仍可能为很少的邮件动用一架全货机。</translation>
    </message>
    <message>
        <source>Set what mail is worth</source>
        <translation>设定滞留成本</translation>
    </message>
    <message>
        <source>Mail with no class</source>
        <translation>未填种类的邮件</translation>
    </message>
    <message>
        <source>This sample is made up. The hub is Nanjing. The destinations, distances and aircraft types are real, and the trips are China Post&apos;s; the fleet, flights, transfers, times, prices and mail are made up. Distances are from OpenFlights data (ODbL).</source>
        <translation>本示例为虚构。集散中心设在南京，目的地、空距和机型是真实的，经停航线取自中国邮政；机队、航班、转运、时刻、价格和邮件量均为虚构。空距取自 OpenFlights 数据（ODbL）。</translation>
    </message>
    <message>
        <source>This sample of the paper&apos;s plain model is made up, and is not the paper&apos;s data. The hub is Nanjing, and only the destinations and distances are real. Distances are from OpenFlights data (ODbL).</source>
        <translation>本示例采用论文的基本模型，数据为虚构，并非论文原始数据。集散中心设在南京，只有目的地和空距是真实的。空距取自 OpenFlights 数据（ODbL）。</translation>
    </message>
    <message>
        <source>This date is before the row&apos;s “{column}”. Correct one of them.</source>
        <translation>这个日期早于本行的“{column}”。请改正其中一个。</translation>
    </message>
    <message>
        <source>“{text}” is not a whole date. Write it as 2026-11-09.</source>
        <translation>“{text}”不是完整的日期。请写成 2026-11-09。</translation>
    </message>
    <message>
        <source>These rows hold on different dates, but day {day} has no date. Give the mail a date, or keep only the rows for that day.</source>
        <translation>这些行的有效日期各不相同，但 {day} 没有具体日期。请给邮件填上日期，或只保留当天的行。</translation>
    </message>
    <message>
        <source>Day {day} has no date, so these rows count on it whatever their dates.</source>
        <translation>{day} 没有具体日期，因此这些行不论有效期，当天都算数。</translation>
    </message>
    <message>
        <source>No row of {table} is valid on {day} (such days: {count}). Check their dates.</source>
        <translation>“{table}”表在 {day} 没有一行是有效的（共 {count} 天）。请核对日期。</translation>
    </message>
    <message>
        <source>(suggested)</source>
        <translation>（建议）</translation>
    </message>
    <message>
        <source>(chosen)</source>
        <translation>（已选）</translation>
    </message>
    <message>
        <source>{fault} Cells with this fault: {count:,}, as far as {last}.</source>
        <translation>{fault}同样的问题共 {count:,} 处，直到 {last}。</translation>
    </message>
    <message>
        <source>This is the lock file that Excel, WPS or LibreOffice keeps while a workbook is open. Open “{name}” instead.</source>
        <translation>这是 Excel、WPS 或 LibreOffice 打开工作簿时产生的临时文件。请改为打开“{name}”。</translation>
    </message>
    <message>
        <source>This is a single-file web page (MHTML). Open it in Excel or WPS and save it as an .xlsx workbook.</source>
        <translation>这是单个文件网页（MHTML）。请用 Excel 或 WPS 打开，另存为 .xlsx 工作簿。</translation>
    </message>
    <message>
        <source>This is an airline schedule in SSIM format, which is not read. Ask for it as an Excel or CSV table.</source>
        <translation>这是 SSIM 格式的航班计划，本程序不读取。请向对方索取 Excel 或 CSV 表格。</translation>
    </message>
    <message>
        <source>It gives the time zone.</source>
        <translation>说明了时区。</translation>
    </message>
    <message>
        <source>Add 8 hours for Beijing time; weekdays and dates move too</source>
        <translation>加 8 小时换成北京时间，班期和日期随之调整</translation>
    </message>
    <message>
        <source>Keep them: every table uses this same clock</source>
        <translation>不换算：所有表用的都是这个时间</translation>
    </message>
    <message>
        <source>Add 8 hours to this table&apos;s other times as well</source>
        <translation>本表的其他时间也一起加 8 小时</translation>
    </message>
    <message>
        <source>The times of “{header}” are in UTC, but a plan uses the hub&apos;s own clock.</source>
        <translation>“{header}”是世界时，而方案用的是本场当地时间。</translation>
    </message>
    <message>
        <source>Hours from 00:00 of the mail&apos;s day</source>
        <translation>从当天 00:00 起算</translation>
    </message>
    <message>
        <source>Hours from Ready, or from 00:00 where that is blank</source>
        <translation>从备妥时间起算，没填的从 00:00 起算</translation>
    </message>
    <message>
        <source>Column “{header}” holds hours allowed, such as {hours:g}, not times of day. Say when they start.</source>
        <translation>“{header}”列填的是小时数（如 {hours:g}），不是时刻。请说明从何时起算。</translation>
    </message>
    <message>
        <source>The numbers are in {unit}</source>
        <translation>这些数字的单位是{unit}</translation>
    </message>
    <message>
        <source>It gives the unit.</source>
        <translation>说明了单位。</translation>
    </message>
    <message>
        <source>Column “{header}” is in {first}, but this cell is marked as {second}.</source>
        <translation>“{header}”列的单位是{first}，但这个单元格标的是{second}。</translation>
    </message>
    <message>
        <source>Other cells of column “{header}” show {unit}, but this one shows no unit.</source>
        <translation>“{header}”列的其他单元格显示{unit}，这一格却没有单位。</translation>
    </message>
    <message>
        <source>The sheet gives its units as “{units}”, and column “{header}” does not say which is its own.</source>
        <translation>表上写的单位是“{units}”，但“{header}”列没有说明用的是哪一个。</translation>
    </message>
    <message>
        <source>The unit “{unit}” is not known here. Convert the numbers and head the column “{example}”, or say which unit they are really in.</source>
        <translation>这里不能用单位“{unit}”。请换算后把表头改为“{example}”，或说明这些数字的实际单位。</translation>
    </message>
    <message>
        <source>This table has no header: row {row} is already data. Add a header, or say what the columns are.</source>
        <translation>这张表没有表头：第 {row} 行已经是数据。请加上表头，或说明各列是什么。</translation>
    </message>
    <message>
        <source>Read it as {table}: {columns}</source>
        <translation>按“{table}”读取：{columns}</translation>
    </message>
    <message>
        <source>Leave this table out</source>
        <translation>不读取这张表</translation>
    </message>
    <message>
        <source>A title</source>
        <translation>标题</translation>
    </message>
    <message>
        <source>This row is the same in every cell as row {row} (such rows: {count}). It may have been entered twice.</source>
        <translation>此行与第 {row} 行完全相同（共 {count} 行），可能重复录入。</translation>
    </message>
    <message>
        <source>Count every row</source>
        <translation>每行都计入</translation>
    </message>
    <message>
        <source>Count such rows once</source>
        <translation>相同的行只计一次</translation>
    </message>
    <message>
        <source>A duplicate, counted once</source>
        <translation>重复行，只计一次</translation>
    </message>
    <message>
        <source>The same day and class for “{name}” is also in another list, at {place} (such lots: {count}). This may be more mail, or the same mail again.</source>
        <translation>“{name}”同日同种类的邮件也出现在另一份清单的 {place}（共 {count} 批）。可能是追加的邮件，也可能是重复的。</translation>
    </message>
    <message>
        <source>Change to “{name}”</source>
        <translation>改为“{name}”</translation>
    </message>
    <message>
        <source>Add an empty table</source>
        <translation>添加空表</translation>
    </message>
    <message>
        <source>Delete the row</source>
        <translation>删除此行</translation>
    </message>
    <message>
        <source>Clear the cell</source>
        <translation>清除单元格</translation>
    </message>
    <message>
        <source>Swap the dates</source>
        <translation>对调两个日期</translation>
    </message>
    <message>
        <source>Add them up</source>
        <translation>合并相加</translation>
    </message>
    <message>
        <source>Leave these lots out of this list</source>
        <translation>本清单中的这些批次不计入</translation>
    </message>
    <message>
        <source>The rows for “{name}” on one day and of one class differ in “{column}”, so they are not simply one lot.</source>
        <translation>“{name}”同日同种类的几行，“{column}”不一致，不能直接并为一批。</translation>
    </message>
    <message>
        <source>Plan them as separate lots</source>
        <translation>分成几批分别安排</translation>
    </message>
    <message>
        <source>Make one lot, with the strictest times and terms</source>
        <translation>并为一批，时间和条件从严</translation>
    </message>
    <message>
        <source>This row has no volume, though others of its lot have, so it takes no room. Fill it in.</source>
        <translation>同批其他行有体积，此行没有，将按不占容积计算。请补填。</translation>
    </message>
    <message>
        <source>There is no Day, and “{header}” holds several dates. Say which day the mail is for.</source>
        <translation>表中没有日期列，而“{header}”里有多个日期。请说明邮件算哪一天。</translation>
    </message>
    <message>
        <source>Each row is for its own date</source>
        <translation>每行按自己的日期</translation>
    </message>
    <message>
        <source>It is all for the last of the dates</source>
        <translation>全部算作最后一天</translation>
    </message>
    <message>
        <source>“{text}” is struck through (such cells: {count}). That may mean that it no longer counts.</source>
        <translation>“{text}”带删除线（共 {count} 格），可能表示已作废。</translation>
    </message>
    <message>
        <source>Leave out each row or lot that has such a cell</source>
        <translation>带删除线的行或批次不计入</translation>
    </message>
    <message>
        <source>Read them anyway</source>
        <translation>照常读取</translation>
    </message>
    <message>
        <source>This cell&apos;s comment says “{text}”. Comments are not read.</source>
        <translation>此单元格的批注写着“{text}”。批注不会被读取。</translation>
    </message>
    <message>
        <source>The cell is right: ignore the comment</source>
        <translation>以单元格为准，忽略批注</translation>
    </message>
    <message>
        <source>Comments are not read: {count}, from this one.</source>
        <translation>批注未读取：从此处起共 {count} 条。</translation>
    </message>
    <message>
        <source>Hidden columns are read too: {count}, from this one.</source>
        <translation>隐藏的列也已读取：从此列起共 {count} 列。</translation>
    </message>
    <message>
        <source>One weight is merged over several cells: {text}. Say whose it is.</source>
        <translation>几个单元格合并后只有一个重量：{text}。请说明怎么算。</translation>
    </message>
    <message>
        <source>One amount of “{header}” is merged over several rows: {text}. Say whose it is.</source>
        <translation>“{header}”有几行合并后只有一个数：{text}。请说明怎么算。</translation>
    </message>
    <message>
        <source>Each has the whole amount</source>
        <translation>各自都是这个数</translation>
    </message>
    <message>
        <source>They share it equally</source>
        <translation>合计是这个数，平均分</translation>
    </message>
    <message>
        <source>The mail has no unit. Read as tonnes, one day has {mail:,g} t, and all the carriers hold {space:,g} t.</source>
        <translation>邮件量没有写单位。按吨算，一天有 {mail:,g} 吨，而全部载量加起来只有 {space:,g} 吨。</translation>
    </message>
    <message>
        <source>The number of aircraft must be a whole number, such as 3. Enter it here.</source>
        <translation>架数须为整数，如 3。请在此填写。</translation>
    </message>
    <message>
        <source>It is the hub</source>
        <translation>是本场</translation>
    </message>
    <message>
        <source>Leave those rows out</source>
        <translation>不读取这些行</translation>
    </message>
    <message>
        <source>These rows start from {count} places, and only the hub&apos;s can be used. Is “{place}” the hub?</source>
        <translation>这些行有 {count} 个始发地，只能用本场始发的。“{place}”是本场吗？</translation>
    </message>
    <message>
        <source>Not from the hub</source>
        <translation>非本场始发</translation>
    </message>
    <message>
        <source>Rows from other places left out, as chosen: {count}.</source>
        <translation>已按所选略去外站始发的行：{count} 行。</translation>
    </message>
    <message>
        <source>This flight starts elsewhere and stops at the hub. Check that this time is the hub&apos;s.</source>
        <translation>该航班外站始发、经停本场。请核对这是不是本场的起飞时间。</translation>
    </message>
    <message>
        <source>{flight} stops at “{stop}”, but takes mail only to its last airport (such flights: {count}). To use it for the stop too, add a row with a share of its capacity.</source>
        <translation>{flight} 经停“{stop}”，但只装发往终点站的邮件（此类航班 {count} 个）。如果也要带经停站的邮件，请另加一行，分出一部分载量。</translation>
    </message>
    <message>
        <source>Leave the column out</source>
        <translation>不读取这一列</translation>
    </message>
    <message>
        <source>From {kg} kg</source>
        <translation>{kg} 公斤以上</translation>
    </message>
    <message>
        <source>The normal rate, N</source>
        <translation>普通运价 N</translation>
    </message>
    <message>
        <source>There is a rate for each weight break, and a plan uses one. Which break do your bookings usually reach?</source>
        <translation>运价按重量等级分档，方案只能用一档。平时订舱一般达到哪一档？</translation>
    </message>
    <message>
        <source>Another weight break</source>
        <translation>其他重量等级</translation>
    </message>
    <message>
        <source>“{text}” is not a discount. Enter one such as 15% off.</source>
        <translation>“{text}”不是折扣。请写成 8.5折 这样的形式。</translation>
    </message>
    <message>
        <source>Is the discount “{text}” the share that is paid, or the share taken off?</source>
        <translation>折扣“{text}”是实付的比例，还是减免的比例？</translation>
    </message>
    <message>
        <source>The share paid</source>
        <translation>实付比例</translation>
    </message>
    <message>
        <source>The share taken off</source>
        <translation>减免比例</translation>
    </message>
    <message>
        <source>“{header}” cannot be added to a variable cost. Include it in that cost, or give a rate instead.</source>
        <translation>“{header}”无法加到变动成本上。请把它算进变动成本，或改填运价。</translation>
    </message>
    <message>
        <source>Is “{header}” charged on each kilogram? Nothing else can be planned for.</source>
        <translation>“{header}”是按公斤收的吗？其他收法无法计入方案。</translation>
    </message>
    <message>
        <source>Add it to the rate, in CNY/kg</source>
        <translation>按元/公斤加到运价上</translation>
    </message>
    <message>
        <source>This changes a rate, but the row has none. Give it one.</source>
        <translation>这一格要调整运价，但本行没有运价。请补上。</translation>
    </message>
    <message>
        <source>It still counts</source>
        <translation>照常算数</translation>
    </message>
    <message>
        <source>It is cancelled</source>
        <translation>已取消</translation>
    </message>
    <message>
        <source>Marked as cancelled</source>
        <translation>标为已取消</translation>
    </message>
    <message>
        <source>Rows marked as cancelled are not planned: {count}. The first says “{text}”.</source>
        <translation>标为取消的行不排入方案：共 {count} 行。第一处写的是“{text}”。</translation>
    </message>
    <message>
        <source>{name} is delayed. Check that its times are the new ones.</source>
        <translation>{name} 延误。请核对表中是不是延误后的时刻。</translation>
    </message>
    <message>
        <source>The note “{text}” may cancel something, but names no row. Mark any such row in the file.</source>
        <translation>备注“{text}”可能表示有取消，但没说是哪一行。如有，请在文件里标出该行。</translation>
    </message>
    <message>
        <source>It cancels nothing here</source>
        <translation>本表没有要取消的</translation>
    </message>
    <message>
        <source>It is cancelled on {day} only</source>
        <translation>仅 {day} 取消</translation>
    </message>
    <message>
        <source>“{text}” may mean that {name} is cancelled. Is it?</source>
        <translation>“{text}”可能表示 {name} 已取消。是否取消？</translation>
    </message>
    <message>
        <source>“{text}” is not two dates. Write it as 2026-10-25 ~ 2027-03-27.</source>
        <translation>“{text}”不是起止两个日期。请写成 2026-10-25 ~ 2027-03-27。</translation>
    </message>
    <message>
        <source>“{text}” does not fit the arrival time. Enter +1 for the next day, or leave it blank.</source>
        <translation>“{text}”与到达时间对不上。次日到达请填 +1，否则留空。</translation>
    </message>
    <message>
        <source>Use it as written</source>
        <translation>按原样使用</translation>
    </message>
    <message>
        <source>Leave the row out</source>
        <translation>不读取这一行</translation>
    </message>
    <message>
        <source>“{text}” is struck through, but not its whole row (such rows: {count}). Does the row still count?</source>
        <translation>“{text}”划了删除线，但不是整行都划掉（共 {count} 行）。这一行还算数吗？</translation>
    </message>
    <message>
        <source>Struck through</source>
        <translation>已划删除线</translation>
    </message>
    <message>
        <source>Rows that are struck through are left out: {count}, from this one.</source>
        <translation>划了删除线的行未读取：从这一行起共 {count} 行。</translation>
    </message>
    <message>
        <source>They still count</source>
        <translation>照常算数</translation>
    </message>
    <message>
        <source>They are all cancelled</source>
        <translation>全部已取消</translation>
    </message>
    <message>
        <source>“{text}” may mean that the rows under it are cancelled. If only some are, mark those in the file.</source>
        <translation>“{text}”可能表示下面各行已取消。如果只取消了一部分，请在文件里标出。</translation>
    </message>
    <message>
        <source>The rows under “{text}” are taken as cancelled.</source>
        <translation>“{text}”下面的各行按已取消处理。</translation>
    </message>
    <message>
        <source>These rows are taken as cancelled, by their sheet&apos;s name or title: {count}.</source>
        <translation>根据工作表名或标题，这些行按已取消处理：共 {count} 行。</translation>
    </message>
    <message>
        <source>{name} is listed as cancelled on some days only. Enter those in Day changes.</source>
        <translation>{name} 只在部分日期列为取消。请把这些日期填入“当日调整”。</translation>
    </message>
    <message>
        <source>These flights are dated {date}, so none would operate on {day}. Do they hold for other days too?</source>
        <translation>这些航班的日期是 {date}，这样 {day} 就没有航班。其他日期也照此执行吗？</translation>
    </message>
    <message>
        <source>They hold for every day</source>
        <translation>每天都适用</translation>
    </message>
    <message>
        <source>Only for their own date</source>
        <translation>只适用于所写日期</translation>
    </message>
    <message>
        <source>This row looks like data, but stands above the header (such rows: {count}).</source>
        <translation>这一行像是数据，却在表头上方（共 {count} 行）。</translation>
    </message>
    <message>
        <source>Read them under that header</source>
        <translation>按该表头读取</translation>
    </message>
    <message>
        <source>Leave them out</source>
        <translation>不读取</translation>
    </message>
    <message>
        <source>Above the header</source>
        <translation>在表头上方</translation>
    </message>
    <message>
        <source>The title says {title}, but the sheet&apos;s name says {name}. Which day is this mail for?</source>
        <translation>标题写的是 {title}，工作表名却是 {name}。这些邮件是哪一天的？</translation>
    </message>
    <message>
        <source>It is for {day}</source>
        <translation>是 {day} 的</translation>
    </message>
    <message>
        <source>This total is {stated:,.3f} t, but the mail that was read for it adds up to {read:,.3f} t (totals that differ: {count}). A row may be missing, or the total out of date.</source>
        <translation>此处合计为 {stated:,.3f} 吨，但读到的邮件相加为 {read:,.3f} 吨（共 {count} 处合计不符）。可能漏了行，或合计没有更新。</translation>
    </message>
    <message>
        <source>The rows are right: ignore the total</source>
        <translation>以明细为准，忽略合计</translation>
    </message>
    <message>
        <source>Column “{header}” holds times as plain numbers, such as “{text}”. Say what they mean, or type them as 06:30.</source>
        <translation>“{header}”列的时间写成了普通数字，如“{text}”。请说明其含义，或改写成 06:30 的形式。</translation>
    </message>
    <message>
        <source>{text} means {time}</source>
        <translation>{text} 表示 {time}</translation>
    </message>
    <message>
        <source>The headings {headings} could be days, each planned by itself, or the mail of one day.</source>
        <translation>表头 {headings} 可能是不同的日期（每天各出一个方案），也可能是同一天的几种邮件。</translation>
    </message>
    <message>
        <source>They are classes of one day&apos;s mail</source>
        <translation>是同一天的邮件种类</translation>
    </message>
    <message>
        <source>They are days</source>
        <translation>是不同的日期</translation>
    </message>
    <message>
        <source>Read it as “{column}”</source>
        <translation>按“{column}”读取</translation>
    </message>
    <message>
        <source>Column “{header}” is not read, but it holds values such as “{text}” that could change the plan.</source>
        <translation>“{header}”列没有读取，但其中“{text}”这样的内容可能影响方案。</translation>
    </message>
    <message>
        <source>Ignore it</source>
        <translation>忽略</translation>
    </message>
    <message>
        <source>Routes: {count}.</source>
        <translation>航线 {count} 条。</translation>
    </message>
    <message>
        <source>Flights: {count}.</source>
        <translation>航班 {count} 个。</translation>
    </message>
    <message>
        <source>Freighters: {count}.</source>
        <translation>全货机 {count} 架。</translation>
    </message>
    <message>
        <source>Days: {days}. Mail: {tonnes:,.3f} t.</source>
        <translation>共 {days} 天，邮件 {tonnes:,.3f} 吨。</translation>
    </message>
    <message>
        <source>Rows of Schedule: {count}.</source>
        <translation>航班计划：{count} 行。</translation>
    </message>
    <message>
        <source>Of those, with no route, to stay on the ground: {count}.</source>
        <translation>其中未填航线、保持停场的：{count} 行。</translation>
    </message>
    <message>
        <source>Contracts: {count}, for at least {tonnes:,.3f} t.</source>
        <translation>包量协议：{count} 份，保底量共 {tonnes:,.3f} t。</translation>
    </message>
    <message>
        <source>Carriers marked as not available: {count}.</source>
        <translation>标为不可用的运力 {count} 个。</translation>
    </message>
    <message>
        <source>Totals in the file that differ: {count}.</source>
        <translation>文件中有 {count} 处合计对不上。</translation>
    </message>
    <message>
        <source>Totals in the file, all of which agree: {count}.</source>
        <translation>文件中的 {count} 处合计全部相符。</translation>
    </message>
    <message>
        <source>Lots</source>
        <translation>批数</translation>
    </message>
    <message>
        <source>Mail by day and class</source>
        <translation>各日各种类邮件量</translation>
    </message>
    <message>
        <source>Total at</source>
        <translation>合计位置</translation>
    </message>
    <message>
        <source>The file says (t)</source>
        <translation>文件所写(t)</translation>
    </message>
    <message>
        <source>Read (t)</source>
        <translation>实际读到(t)</translation>
    </message>
    <message>
        <source>Check</source>
        <translation>核对</translation>
    </message>
    <message>
        <source>agrees</source>
        <translation>相符</translation>
    </message>
    <message>
        <source>differs</source>
        <translation>不符</translation>
    </message>
    <message>
        <source>Totals in the file</source>
        <translation>文件中的合计</translation>
    </message>
    <message>
        <source>Answers</source>
        <translation>答案</translation>
    </message>
    <message>
        <source>Previous</source>
        <translation>上一个</translation>
    </message>
    <message>
        <source>Next</source>
        <translation>下一个</translation>
    </message>
    <message>
        <source>Click an answer, or type its number.</source>
        <translation>点击答案，或按对应的数字键。</translation>
    </message>
    <message>
        <source>Question {number} of {count}</source>
        <translation>问题 {number}/{count}</translation>
    </message>
    <message>
        <source>Question {number} of {count}: answered</source>
        <translation>问题 {number}/{count}：已回答</translation>
    </message>
    <message>
        <source>{answer} (suggested)</source>
        <translation>{answer}（建议）</translation>
    </message>
    <message>
        <source>Read in</source>
        <translation>已读取</translation>
    </message>
    <message>
        <source>Header</source>
        <translation>表头</translation>
    </message>
    <message>
        <source>Title or note</source>
        <translation>标题或说明</translation>
    </message>
    <message>
        <source>Stated total</source>
        <translation>合计</translation>
    </message>
    <message>
        <source>Set aside</source>
        <translation>未读取</translation>
    </message>
    <message>
        <source>In question</source>
        <translation>待确认</translation>
    </message>
    <message>
        <source>Read as {column}</source>
        <translation>读作“{column}”</translation>
    </message>
    <message>
        <source>{cell}: {use}.</source>
        <translation>{cell}：{use}。</translation>
    </message>
    <message>
        <source>{cells} is one merged cell in the file.</source>
        <translation>{cells} 在文件中是一个合并单元格。</translation>
    </message>
    <message>
        <source>This cell is hidden in the file.</source>
        <translation>此单元格在文件中是隐藏的。</translation>
    </message>
    <message>
        <source>Comment: {text}</source>
        <translation>批注：{text}</translation>
    </message>
    <message>
        <source>{column}, from {unit}</source>
        <translation>{column}，原单位 {unit}</translation>
    </message>
    <message>
        <source>This long sheet is not read, so only a part of it is shown.</source>
        <translation>这张工作表很长且未读取，因此只显示其中一部分。</translation>
    </message>
    <message>
        <source>Select a cell to see what it was taken for.</source>
        <translation>选中单元格，可查看它被读成了什么。</translation>
    </message>
    <message>
        <source>The first day, {first}, is after this row&apos;s day. Correct it, or clear it.</source>
        <translation>结转首日 {first} 晚于本行日期。请改正或清空。</translation>
    </message>
    <message>
        <source>Other references</source>
        <translation>其他运单号</translation>
    </message>
    <message>
        <source>Nothing to draw: every figure is 0.</source>
        <translation>各项均为 0，没有可显示的内容。</translation>
    </message>
    <message>
        <source>New hub</source>
        <translation>新建集散中心</translation>
    </message>
    <message>
        <source>The hub&apos;s airport</source>
        <translation>本场机场</translation>
    </message>
    <message>
        <source>A city, an airport or a code, such as Nanjing or NKG</source>
        <translation>城市、机场名或三字码，如南京、NKG</translation>
    </message>
    <message>
        <source>Files</source>
        <translation>文件</translation>
    </message>
    <message>
        <source>Add files…</source>
        <translation>添加文件…</translation>
    </message>
    <message>
        <source>Classes and cut-offs</source>
        <translation>邮件种类与截载时间</translation>
    </message>
    <message>
        <source>Cut-offs</source>
        <translation>截载时间</translation>
    </message>
    <message>
        <source>Where your data gave no figure, this is a suggestion. Change it here, or later on the Data page.</source>
        <translation>数据中没有的数字均为建议值，请按实际情况修改，也可以稍后在“数据”页修改。</translation>
    </message>
    <message>
        <source>Priority 1 gets the earlier carrier where the cost is the same. With a deadline, mail pays up to its late cost to be in time. Mail waits a day if sending it costs more than its hold cost.</source>
        <translation>费用相同时，优先级 1 走较早的运力。有最晚到达时间的邮件，为准时到达最多多付其晚到成本。发运费用高于滞留成本的邮件会滞留一天。</translation>
    </message>
    <message>
        <source>A cut-off is how long before departure a carrier stops taking mail.</source>
        <translation>截载时间指运力在出发前多久停止接收邮件。</translation>
    </message>
    <message>
        <source>When space is short, {later} will go before {first}, as its hold cost is higher or blank.</source>
        <translation>舱位不足时，{later}会先于{first}发运，因为它的滞留成本更高或未填写。</translation>
    </message>
    <message>
        <source>Remove</source>
        <translation>移除</translation>
    </message>
    <message>
        <source>Add the files that you have, in any order. The rest can be typed in or imported later. Routes are made from the destinations.</source>
        <translation>手头有哪些文件就添加哪些，顺序不限；其余的可以稍后录入或导入。航线会按目的地自动生成。</translation>
    </message>
    <message>
        <source>Timetable, fleet and mail</source>
        <translation>航班时刻表、机队和邮件量</translation>
    </message>
    <message>
        <source>“{name}” has several airports. Type one of these: {names}.</source>
        <translation>“{name}”有多个机场，请输入其中一个：{names}。</translation>
    </message>
    <message>
        <source>No airport is called “{name}”. Try its three-letter code.</source>
        <translation>找不到机场“{name}”，请试试三字码。</translation>
    </message>
    <message>
        <source>Routes from the destinations</source>
        <translation>按目的地生成航线</translation>
    </message>
    <message>
        <source>Which airport is “{name}”?</source>
        <translation>“{name}”指哪个机场？</translation>
    </message>
    <message>
        <source>Which city is “{name}”?</source>
        <translation>“{name}”是哪个城市？</translation>
    </message>
    <message>
        <source>Import without them</source>
        <translation>只导入，不加航线</translation>
    </message>
    <message>
        <source>Any of its airports, as one route</source>
        <translation>哪个机场都行，合为一条航线</translation>
    </message>
    <message>
        <source>{airport}, {country}, {km:,} km away</source>
        <translation>{airport}，{country}，距本场 {km:,} 公里</translation>
    </message>
    <message>
        <source>None of these</source>
        <translation>都不是</translation>
    </message>
    <message>
        <source>Choose…</source>
        <translation>请选择…</translation>
    </message>
    <message>
        <source>Routes to add or give another name: {count}. New distances and flight times are estimates, which you can type over on the Data page.</source>
        <translation>将新增航线或补充别名，共 {count} 条。新填的空距和飞行时间是估算值，可在“数据”页改为实际值。</translation>
    </message>
    <message>
        <source>A route with no distance has no airport. Its mail goes on by road.</source>
        <translation>没有空距的航线表示当地没有机场，其邮件走陆路。</translation>
    </message>
    <message>
        <source>No route could be made for {names}. Add it on the Data page.</source>
        <translation>无法为 {names} 生成航线，请在“数据”页添加。</translation>
    </message>
    <message>
        <source>The plans for these days break a rule, and cannot be handed out: {days}.</source>
        <translation>这些日期的方案违反规则，不能下发：{days}。</translation>
    </message>
    <message>
        <source>Out of date, as an earlier day has changed what is carried over: {days}.</source>
        <translation>前面的日期有变动，结转邮件随之变化，以下方案已过期：{days}。</translation>
    </message>
    <message>
        <source>Bring up to date</source>
        <translation>更新后续方案</translation>
    </message>
    <message>
        <source>Out of date, as an earlier day has changed what a contract still needs: {days}.</source>
        <translation>前面的日期有变动，协议尚需完成的量随之变化，以下方案已过期：{days}。</translation>
    </message>
    <message>
        <source>{tonnes} t left on {day} is not carried over to {later}.</source>
        <translation>{day} 滞留的 {tonnes} 吨没有结转到 {later}。</translation>
    </message>
    <message>
        <source>Carry it over</source>
        <translation>结转</translation>
    </message>
    <message>
        <source>Find a route, carrier or class (Ctrl+F)</source>
        <translation>查找航线、运力或邮件种类（Ctrl+F）</translation>
    </message>
    <message>
        <source>Find loads</source>
        <translation>查找配载</translation>
    </message>
    <message>
        <source>Group by carrier</source>
        <translation>按运力分组</translation>
    </message>
    <message>
        <source>Loads: {count} of {total}, {tonnes} t</source>
        <translation>显示 {count} 条（共 {total} 条），{tonnes} 吨</translation>
    </message>
    <message>
        <source>Page {page} of {pages}. Printed {now:%Y-%m-%d %H:%M}.</source>
        <translation>第 {page} 页，共 {pages} 页。打印于 {now:%Y-%m-%d %H:%M}。</translation>
    </message>
    <message>
        <source>Nothing was printed, as the sheet ends at page {pages}. Choose pages up to that one.</source>
        <translation>未打印：发运单只到第 {pages} 页。请在此范围内选择页码。</translation>
    </message>
    <message>
        <source>The sheet was not printed, or not all of it. If you did not cancel it, check the printer and print again, or save the sheet as a PDF.</source>
        <translation>发运单未打印，或未打印完整。如果不是您取消的，请检查打印机后重新打印，或另存为 PDF。</translation>
    </message>
    <message>
        <source>The data has errors. Mend those listed on the Data page first.</source>
        <translation>数据有错误。请先改正“数据”页列出的错误。</translation>
    </message>
    <message>
        <source>This plan books no flight, truck or train.</source>
        <translation>本方案没有订航班、汽运或铁路。</translation>
    </message>
    <message>
        <source>Each airline gets a file with only its own flights, and no prices.</source>
        <translation>每家航空公司一个文件，只列该公司的航班，不含价格。</translation>
    </message>
    <message>
        <source>Booking lists</source>
        <translation>订舱单</translation>
    </message>
    <message>
        <source>Each gateway gets a file with what it is to send on and when that reaches it, and no prices.</source>
        <translation>每个转运站一个文件，列出需转运的邮件及到站时间，不含价格。</translation>
    </message>
    <message>
        <source>Gateway lists</source>
        <translation>转运清单</translation>
    </message>
    <message>
        <source>All, in a file each ({count})</source>
        <translation>全部，每家一个文件（{count} 个）</translation>
    </message>
    <message>
        <source>Wrote {count} files in {folder}</source>
        <translation>已在 {folder} 写入 {count} 个文件</translation>
    </message>
    <message>
        <source>Airline</source>
        <translation>航空公司</translation>
    </message>
    <message>
        <source>Own freighters</source>
        <translation>自有全货机</translation>
    </message>
    <message>
        <source>No class</source>
        <translation>未分种类</translation>
    </message>
    <message>
        <source>Paid for, with no mail</source>
        <translation>已付费但未装邮件</translation>
    </message>
    <message>
        <source>File type</source>
        <translation>文件类型</translation>
    </message>
    <message>
        <source>Edit references</source>
        <translation>填写运单号</translation>
    </message>
    <message>
        <source>References for {day}</source>
        <translation>{day} 的运单号</translation>
    </message>
    <message>
        <source>Not in this plan</source>
        <translation>本方案未用</translation>
    </message>
    <message>
        <source>Type each booking&apos;s waybill number. It is kept even if a re-plan drops the booking.</source>
        <translation>请填写各班的运单号。重新生成后即使不再用该班，运单号也会保留。</translation>
    </message>
    <message>
        <source>What is carried over to {day} depends on {earlier}, which has no plan that is up to date. Plan from {earlier} on?</source>
        <translation>{day} 的结转邮件取决于 {earlier}，但那天的方案未生成或已过期。要从 {earlier} 起依次生成吗？</translation>
    </message>
    <message>
        <source>Count earlier days for contracts</source>
        <translation>将前面的日期计入协议</translation>
    </message>
    <message>
        <source>The solver ended unexpectedly, perhaps for lack of memory, and has been started again. Your data and earlier plans are unchanged. Close other programs, then solve again.</source>
        <translation>计算程序意外退出（可能是内存不足），现已重新启动。数据和已有方案均未改动。请关闭其他程序后重新生成方案。</translation>
    </message>
    <message>
        <source>It means “{route}”</source>
        <translation>就是“{route}”</translation>
    </message>
    <message>
        <source>Add the route, estimated for {airport}</source>
        <translation>添加航线，按{airport} 估算</translation>
    </message>
    <message>
        <source>Add the route</source>
        <translation>添加航线</translation>
    </message>
    <message>
        <source>added {time}</source>
        <translation>{time} 追加</translation>
    </message>
    <message>
        <source>sent late</source>
        <translation>晚到发运</translation>
    </message>
    <message>
        <source>The default. Type a value to change it.</source>
        <translation>这是默认值，直接输入即可修改。</translation>
    </message>
    <message>
        <source>No carrier has a departure time on this day, so none can be delayed.</source>
        <translation>当天的运力都没有起飞时间，无法登记延误。</translation>
    </message>
    <message>
        <source>Delay a flight or a freighter</source>
        <translation>登记航班或全货机延误</translation>
    </message>
    <message>
        <source>It is due to leave at {time}. Enter a later time, with +1 for the next day.</source>
        <translation>原定 {time} 起飞。请输入更晚的时间，次日加 +1。</translation>
    </message>
    <message>
        <source>It will arrive at {time}.</source>
        <translation>预计 {time} 到达。</translation>
    </message>
    <message>
        <source>{tonnes} t on it will be free to be planned again.</source>
        <translation>已配的 {tonnes} 吨可以重新安排。</translation>
    </message>
    <message>
        <source>The day is locked at {time}, so it still counts as gone.</source>
        <translation>当天已锁定至 {time}，所以仍按已发出处理。</translation>
    </message>
    <message>
        <source>Add an extra flight</source>
        <translation>添加加班航班</translation>
    </message>
    <message>
        <source>There is already a carrier called “{name}”. Give this one another name.</source>
        <translation>已有名为“{name}”的运力，请换一个航班号。</translation>
    </message>
    <message>
        <source>Mail on this route has a deadline, so enter when the flight arrives.</source>
        <translation>这条航线的邮件有时限，请填到达时间。</translation>
    </message>
    <message>
        <source>The day is locked at {time}, after its cut-off.</source>
        <translation>当天已锁定至 {time}，那时该航班已截载。</translation>
    </message>
    <message>
        <source>Add mail to a lot</source>
        <translation>追加邮件</translation>
    </message>
    <message>
        <source>More mail (t)</source>
        <translation>追加邮件量(t)</translation>
    </message>
    <message>
        <source>Enter a weight above 0.</source>
        <translation>请输入大于 0 的重量。</translation>
    </message>
    <message>
        <source>That is hard to believe. Check the number and its unit.</source>
        <translation>这个数不太可信，请核对数字和单位。</translation>
    </message>
    <message>
        <source>The lot will weigh {tonnes} t.</source>
        <translation>追加后这批邮件共 {tonnes} 吨。</translation>
    </message>
    <message>
        <source>It is ready later than the rest, so it will be listed as a lot of its own.</source>
        <translation>这部分备妥较晚，将单列一批。</translation>
    </message>
    <message>
        <source>No load is locked, and there is no up-to-date plan with a load. Solve first.</source>
        <translation>没有已锁定的配载，也没有装了邮件且未过期的方案。请先生成方案。</translation>
    </message>
    <message>
        <source>Record an offload</source>
        <translation>登记拉货</translation>
    </message>
    <message>
        <source>Taken off (t)</source>
        <translation>拉货量(t)</translation>
    </message>
    <message>
        <source>{tonnes} t will be back at the hub, and need other space.</source>
        <translation>{tonnes} 吨退回本场，要另找舱位。</translation>
    </message>
    <message>
        <source>The day will be locked at {time}.</source>
        <translation>当天将锁定至 {time}。</translation>
    </message>
    <message>
        <source>What stays aboard of this mail will be pinned, so that it takes no more of it.</source>
        <translation>这批邮件留在该运力上的部分将被指定，该运力不再加装这批邮件。</translation>
    </message>
    <message>
        <source>Its capacity will be cut to what stays aboard.</source>
        <translation>其载量将减为拉货后的装载量。</translation>
    </message>
    <message>
        <source>No mail is left behind for its deadline, so sending it late would not help.</source>
        <translation>没有因赶不上时限而留下的邮件，不需要晚到发运。</translation>
    </message>
    <message>
        <source>Send a stranded lot late</source>
        <translation>运不走的邮件改为晚到发运</translation>
    </message>
    <message>
        <source>At the next re-plan, any of {lot} may arrive after its deadline, as carried-over mail is not split.</source>
        <translation>结转邮件不拆分，重新生成时 {lot} 整批都可以晚于时限到达。</translation>
    </message>
    <message>
        <source>At the next re-plan, {tonnes} t of {lot} may arrive after its deadline.</source>
        <translation>重新生成时，{lot} 的 {tonnes} 吨可以晚于时限到达。</translation>
    </message>
    <message>
        <source>There is no load on a carrier that is still open.</source>
        <translation>未截载的运力上没有邮件可改配。</translation>
    </message>
    <message>
        <source>A re-plan keeps at least this much on the new carrier. Other mail may join it, or take the space that it left.</source>
        <translation>重新生成时，新运力上至少保留这么多。其他邮件可以加装，也可以使用它腾出的舱位。</translation>
    </message>
    <message>
        <source>Move a load</source>
        <translation>改配</translation>
    </message>
    <message>
        <source>Move to</source>
        <translation>改配到</translation>
    </message>
    <message>
        <source>No other carrier can take this much. Try a part of it.</source>
        <translation>其他运力都装不下这么多，可试试只改配一部分。</translation>
    </message>
    <message>
        <source>Pricing the other carriers…</source>
        <translation>正在计算其他运力的费用…</translation>
    </message>
    <message>
        <source>A re-plan moves no mail to save less than the least saving. “Remove small bookings” drops those under the least booking. Both hold for every day, and 0 turns one off.</source>
        <translation>重新生成时，省不到最低节省额就不挪动邮件。不足最低订舱量的，可用“取消零星订舱”去掉。两项对每一天都有效，填 0 表示不限。</translation>
    </message>
    <message>
        <source>Least saving and booking</source>
        <translation>最低节省额和订舱量</translation>
    </message>
    <message>
        <source>Remove small bookings</source>
        <translation>取消零星订舱</translation>
    </message>
    <message>
        <source>The weight is kept in Settings for the next time.</source>
        <translation>这个重量会存入“设置”，下次不必再填。</translation>
    </message>
    <message>
        <source>No booking is under {kg:,} kg, unless it is fixed or prepaid.</source>
        <translation>除已指定、已锁定和包舱的以外，没有不足 {kg:,} 公斤的订舱。</translation>
    </message>
    <message>
        <source>Kept, as their mail has no other space: {count}.</source>
        <translation>有 {count} 个订舱因邮件没有别的舱位而保留。</translation>
    </message>
    <message>
        <source>Bookings under {kg:,} kg removed: {count}. The cost changes by {cost:+,.2f} CNY.</source>
        <translation>已取消 {count} 个不足 {kg:,} 公斤的订舱，成本变化 {cost:+,.2f} 元。</translation>
    </message>
    <message>
        <source>The price of being behind on contracts changes by {cost:+,.2f} CNY.</source>
        <translation>协议进度落后的代价变化 {cost:+,.2f} 元。</translation>
    </message>
    <message>
        <source>{carrier}  ·  {cost:+,.2f} CNY</source>
        <translation>{carrier}  ·  {cost:+,.2f} 元</translation>
    </message>
    <message>
        <source>Rows with the same name make one scenario, and are applied from the top.</source>
        <translation>同名的各行组成一个情景，自上而下依次生效。</translation>
    </message>
    <message>
        <source>What this row changes.</source>
        <translation>这一行变动什么。</translation>
    </message>
    <message>
        <source>1.15 is 15% more, and 0.9 is 10% less.</source>
        <translation>1.15 表示增加 15%，0.9 表示减少 10%。</translation>
    </message>
    <message>
        <source>2 adds two, and -1 removes one.</source>
        <translation>2 表示增加两架，-1 表示减少一架。</translation>
    </message>
    <message>
        <source>For mail, belly rates or belly space. Blank: every route.</source>
        <translation>用于邮件量、腹舱运价或腹舱载量。留空为所有航线。</translation>
    </message>
    <message>
        <source>For mail. Blank: every class.</source>
        <translation>用于邮件量。留空为所有种类。</translation>
    </message>
    <message>
        <source>For freighter costs or aircraft: a Type, or a freighter&apos;s name. Blank: all.</source>
        <translation>用于全货机成本或架数：填机型或飞机编号。留空为全部。</translation>
    </message>
    <message>
        <source>For trips on or off. Blank: every trip.</source>
        <translation>用于启用或停用经停航线。留空为所有经停航线。</translation>
    </message>
    <message>
        <source>Changes to try on the What if page</source>
        <translation>要试算的各种变动</translation>
    </message>
    <message>
        <source>Sure saving (CNY)</source>
        <translation>确定可省(元)</translation>
    </message>
    <message>
        <source>Less stranded (t)</source>
        <translation>运不走的减少(t)</translation>
    </message>
    <message>
        <source>Detour</source>
        <translation>绕航比例</translation>
    </message>
    <message>
        <source>Estimated leg (km)</source>
        <translation>估算后段空距(km)</translation>
    </message>
    <message>
        <source>Weekday 1 is Monday. On a day that no row covers, a freighter is a spare.</source>
        <translation>班期 1 为周一。没有任何一行覆盖的日子，该全货机为备用机。</translation>
    </message>
    <message>
        <source>Freighter timetable</source>
        <translation>全货机时刻表</translation>
    </message>
    <message>
        <source>Mean load (t)</source>
        <translation>平均装载量(t)</translation>
    </message>
    <message>
        <source>Days flown</source>
        <translation>执飞天数</translation>
    </message>
    <message>
        <source>Days empty</source>
        <translation>空飞天数</translation>
    </message>
    <message>
        <source>Best schedule: {cost:,.2f} CNY over the chosen days ({count}). Freighters used: {freighters}. {status}.</source>
        <translation>最优航班计划：所选 {count} 天共 {cost:,.2f} 元，使用全货机 {freighters} 架。{status}。</translation>
    </message>
    <message>
        <source>Best schedule so far: {cost:,.0f} CNY. {status}.</source>
        <translation>目前最好的航班计划：{cost:,.0f} 元。{status}。</translation>
    </message>
    <message>
        <source>On the ground</source>
        <translation>不起飞</translation>
    </message>
    <message>
        <source>At the stop</source>
        <translation>到达经停站</translation>
    </message>
    <message>
        <source>Arrives</source>
        <translation>到达时间</translation>
    </message>
    <message>
        <source>Timetable</source>
        <translation>时刻表</translation>
    </message>
    <message>
        <source>Present, spares may fly</source>
        <translation>现行计划，备用机可飞</translation>
    </message>
    <message>
        <source>Present schedule</source>
        <translation>现行航班计划</translation>
    </message>
    <message>
        <source>Every day freely</source>
        <translation>每天自由安排</translation>
    </message>
    <message>
        <source>Way to plan</source>
        <translation>安排方式</translation>
    </message>
    <message>
        <source>The best schedule, against this</source>
        <translation>最优航班计划与之相比</translation>
    </message>
    <message>
        <source>Summed over {days}, with pins, locks and contracts set aside. The best schedule has no spares, and flies even when empty.</source>
        <translation>按 {days} 合计，不考虑指定、锁定和包量协议。最优航班计划不用备用机，没有邮件也照飞。</translation>
    </message>
    <message>
        <source>Each day has only its own mail: {tonnes} t carried over from earlier days is left out.</source>
        <translation>每天只计当天的邮件：此前结转的 {tonnes} t 不计入。</translation>
    </message>
    <message>
        <source>The present Schedule holds on {count} of these days. On the others every freighter is free.</source>
        <translation>现行航班计划适用于其中 {count} 天，其余各天所有全货机均可自由安排。</translation>
    </message>
    <message>
        <source>Stopped before all the other ways to plan were costed.</source>
        <translation>已停止，其他安排方式的成本尚未全部算完。</translation>
    </message>
    <message>
        <source>Total cost with it (CNY)</source>
        <translation>增开后总成本(元)</translation>
    </message>
    <message>
        <source>Gaps together (CNY)</source>
        <translation>差距合计(元)</translation>
    </message>
    <message>
        <source>Finding</source>
        <translation>结论</translation>
    </message>
    <message>
        <source>Trips worth having</source>
        <translation>值得开的经停航线</translation>
    </message>
    <message>
        <source>The hub&apos;s airport is not known, so no trips can be proposed. Add Hub to the Settings table.</source>
        <translation>不知道本场是哪个机场，无法推荐经停航线。请在“设置”表中填写“本场机场”。</translation>
    </message>
    <message>
        <source>Stopped early. Only trips whose days were all finished are shown.</source>
        <translation>已提前停止，只列出各天都已算完的经停航线。</translation>
    </message>
    <message>
        <source>The Schedule is kept, so only a spare can fly a new trip.</source>
        <translation>航班计划保持不变，因此只有备用机能飞新的经停航线。</translation>
    </message>
    <message>
        <source>Left out, as their airports are not known: {routes}. Give each its airport&apos;s code as an alias in Routes.</source>
        <translation>以下航线的机场不明，未予考虑：{routes}。请在“航线”表的别名中填上机场三字码。</translation>
    </message>
    <message>
        <source>Strands less mail; cost {change:+,.0f} CNY</source>
        <translation>运不走的邮件减少；成本 {change:+,.0f} 元</translation>
    </message>
    <message>
        <source>Saves money</source>
        <translation>可省钱</translation>
    </message>
    <message>
        <source>Would not be flown</source>
        <translation>不会执飞</translation>
    </message>
    <message>
        <source>Strands different mail, so costs do not compare</source>
        <translation>运不走的邮件不同，成本不可比</translation>
    </message>
    <message>
        <source>Saves nothing</source>
        <translation>省不了钱</translation>
    </message>
    <message>
        <source>Too close to tell: within the gaps</source>
        <translation>相差在差距之内，难分高下</translation>
    </message>
    <message>
        <source>No unlisted trip adds at most {share:g}% to the way. Allow a longer detour.</source>
        <translation>绕航不超过 {share:g}% 的经停航线没有可增开的。请放宽绕航比例。</translation>
    </message>
    <message>
        <source>Unlisted trips that add at most {share:g}% to the way: {all}. Tried in full: {tried}.</source>
        <translation>绕航不超过 {share:g}% 且未列入的经停航线共 {all} 条，已完整试算 {tried} 条。</translation>
    </message>
    <message>
        <source>{counted} A rough estimate chose them, so one that was not tried may save more.</source>
        <translation>{counted}这几条是粗估选出的，未试算的也可能省得更多。</translation>
    </message>
    <message>
        <source>With no new trip, the total cost of the chosen days ({days}) is {cost:,.0f} CNY. Each trip is tried alone, so savings do not add up. Each day keeps the mail that it has now.</source>
        <translation>不增开时，所选日期（{days}）的总成本为 {cost:,.0f} 元。每条单独试算，节省额不能相加。各天的邮件量保持现状。</translation>
    </message>
    <message>
        <source>Assumed: legs estimated from the airports&apos; places, {minutes:g} min on the ground, and no stop cost, as no trip is listed to go by. A real stop cost will lower the saving.</source>
        <translation>假设：后段按机场位置估算，过站 {minutes:g} 分钟；因没有现成的经停航线可参照，未计经停费用。计入后节省额会变少。</translation>
    </message>
    <message>
        <source>Assumed: legs estimated from the airports&apos; places, {minutes:g} min on the ground and {cost:,.0f} CNY a stop (the medians of the listed trips). Check these before you apply for a trip.</source>
        <translation>假设：后段按机场位置估算，过站 {minutes:g} 分钟，每次经停 {cost:,.0f} 元（取已列经停航线的中位数）。申请航线前请核实。</translation>
    </message>
    <message>
        <source>“{text}” is not a change. Enter one of these: {names}.</source>
        <translation>“{text}”不是变动项。请填以下之一：{names}。</translation>
    </message>
    <message>
        <source>“{text}” is not a multiple. Enter 1.15 for 15% more, or 0.9 for 10% less.</source>
        <translation>“{text}”不是倍数。增加 15% 请填 1.15，减少 10% 请填 0.9。</translation>
    </message>
    <message>
        <source>“{text}” is not a number of vehicles. Enter a whole number from 1.</source>
        <translation>“{text}”不是车辆数。请填 1 或更大的整数。</translation>
    </message>
    <message>
        <source>“{text}” is not a rate factor. Enter 1.5 or 150% for half as much again, or leave it blank.</source>
        <translation>“{text}”不是运价系数。加收一半请填 1.5 或 150%，也可留空。</translation>
    </message>
    <message>
        <source>“{text}” is not a number of aircraft. Enter 2 to add two, or -1 to remove one.</source>
        <translation>“{text}”不是架数。增加两架请填 2，减少一架请填 -1。</translation>
    </message>
    <message>
        <source>On {day} the pin of {carrier} to {route} is set aside. {fault}</source>
        <translation>{day}：{carrier} 飞往{route}的指定未采用。{fault}</translation>
    </message>
    <message>
        <source>On {day} the lock is set aside. {fault}</source>
        <translation>{day}：锁定未采用。{fault}</translation>
    </message>
    <message>
        <source>The Schedule&apos;s row of {freighter} to {route} is set aside, which makes it a spare. {fault}</source>
        <translation>航班计划中 {freighter} 飞往{route}的一行未采用，它因此成为备用机。{fault}</translation>
    </message>
    <message>
        <source>Flights with more prepaid than they could then carry: {count}. All of it is billed.</source>
        <translation>变动后有 {count} 个航班的包舱量超过载量，仍全额计费。</translation>
    </message>
    <message>
        <source>{contract} would have no space left. What it would then owe is not in these costs.</source>
        <translation>{contract} 将没有任何舱位。届时的亏量赔付不在这些成本之内。</translation>
    </message>
    <message>
        <source>{freighter} is removed, so its scheduled flight to {route} is set aside.</source>
        <translation>{freighter} 已减去，因此航班计划中它飞往{route}的航班未采用。</translation>
    </message>
    <message>
        <source>Aircraft to remove: {wanted}, but in service: {count}.</source>
        <translation>要减少 {wanted} 架，但在用的只有 {count} 架。</translation>
    </message>
    <message>
        <source>Its trip {trip} is switched off.</source>
        <translation>它的经停航线 {trip} 已停用。</translation>
    </message>
    <message>
        <source>Base</source>
        <translation>现状</translation>
    </message>
    <message>
        <source>Cost</source>
        <translation>成本</translation>
    </message>
    <message>
        <source>Late and waiting mail</source>
        <translation>晚到和滞留的邮件</translation>
    </message>
    <message>
        <source>Verdict</source>
        <translation>结论</translation>
    </message>
    <message>
        <source>Mail first fails to fit</source>
        <translation>从这里起装不下</translation>
    </message>
    <message>
        <source>Made-up days</source>
        <translation>模拟天数</translation>
    </message>
    <message>
        <source>--{flag} narrows none of the changes given. Add such a change, or leave it out.</source>
        <translation>--{flag} 不适用于所给的任何变动。请加上相应的变动，或去掉它。</translation>
    </message>
    <message>
        <source>There is no scenario to run. Add rows to the {table} table, or give a change such as --mail 1.2.</source>
        <translation>没有可计算的情景。请在{table}表中添加，或给出变动，如 --mail 1.2。</translation>
    </message>
    <message>
        <source>So far</source>
        <translation>累计</translation>
    </message>
    <message>
        <source>Behind the pace</source>
        <translation>落后于进度</translation>
    </message>
    <message>
        <source>Ahead of the pace</source>
        <translation>超前于进度</translation>
    </message>
    <message>
        <source>Still to come</source>
        <translation>尚待完成</translation>
    </message>
    <message>
        <source>It is about {value} on every day drawn.</source>
        <translation>每个模拟日都约为 {value}。</translation>
    </message>
    <message>
        <source>Days drawn</source>
        <translation>模拟天数</translation>
    </message>
    <message>
        <source>Applies to</source>
        <translation>适用范围</translation>
    </message>
    <message>
        <source>Class</source>
        <translation>邮件种类</translation>
    </message>
    <message>
        <source>All routes</source>
        <translation>全部航线</translation>
    </message>
    <message>
        <source>All trips</source>
        <translation>全部经停航线</translation>
    </message>
    <message>
        <source>All types</source>
        <translation>全部机型</translation>
    </message>
    <message>
        <source>All classes</source>
        <translation>全部种类</translation>
    </message>
    <message>
        <source>Draw the curve</source>
        <translation>画出曲线</translation>
    </message>
    <message>
        <source>How many freighters do we need, and how much mail can we take? Vary one thing across a range, and see the cost, the service, and where mail first fails to fit.</source>
        <translation>需要几架全货机？最多能接多少邮件？让一个项目在一定范围内变动，看成本和时效怎么变，从哪里起邮件装不下。</translation>
    </message>
    <message>
        <source>Range from</source>
        <translation>起点</translation>
    </message>
    <message>
        <source>Range to</source>
        <translation>终点</translation>
    </message>
    <message>
        <source>Points</source>
        <translation>点数</translation>
    </message>
    <message>
        <source>Mail that is late or waits (t)</source>
        <translation>晚到或滞留的邮件(t)</translation>
    </message>
    <message>
        <source>No mail is late, held or stranded in any of them.</source>
        <translation>都没有晚到、暂留或运不走的邮件。</translation>
    </message>
    <message>
        <source>The range must end higher than it starts.</source>
        <translation>终点必须大于起点。</translation>
    </message>
    <message>
        <source>Aircraft added to today&apos;s fleet. −1 is one fewer.</source>
        <translation>在现有机队上增加的架数。−1 表示少一架。</translation>
    </message>
    <message>
        <source>Times what the data has now. 1.2 is 20% more.</source>
        <translation>现有数据的倍数。1.2 表示多 20%。</translation>
    </message>
    <message>
        <source>Days</source>
        <translation>日期</translation>
    </message>
    <message>
        <source>This day</source>
        <translation>当天</translation>
    </message>
    <message>
        <source>What if</source>
        <translation>情景测算</translation>
    </message>
    <message>
        <source>Export results…</source>
        <translation>导出结果…</translation>
    </message>
    <message>
        <source>The Compare page is running. Wait for it, or stop it there.</source>
        <translation>“算法对比”页正在运行。请等它结束，或到该页停止。</translation>
    </message>
    <message>
        <source>Stopped. What was finished is kept.</source>
        <translation>已停止，算完的部分已保留。</translation>
    </message>
    <message>
        <source>Run again</source>
        <translation>重新测算</translation>
    </message>
    <message>
        <source>Running for {seconds:.0f} s</source>
        <translation>已运行 {seconds:.0f} 秒</translation>
    </message>
    <message>
        <source>Tick at least one day.</source>
        <translation>请至少勾选一天。</translation>
    </message>
    <message>
        <source>The data has changed since these results were worked out.</source>
        <translation>算出这些结果后，数据已有改动。</translation>
    </message>
    <message>
        <source>By how much</source>
        <translation>变动幅度</translation>
    </message>
    <message>
        <source>Edit the scenario</source>
        <translation>修改情景</translation>
    </message>
    <message>
        <source>New scenario</source>
        <translation>新建情景</translation>
    </message>
    <message>
        <source>Scenario name</source>
        <translation>情景名称</translation>
    </message>
    <message>
        <source>Add a change</source>
        <translation>再加一项变动</translation>
    </message>
    <message>
        <source>Changes are made in this order. Type a minus sign for less or fewer.</source>
        <translation>各项变动按此顺序生效。减少请填负数。</translation>
    </message>
    <message>
        <source>Add at least one change.</source>
        <translation>请至少加一项变动。</translation>
    </message>
    <message>
        <source>There is already a scenario “{name}”. Give this one another name.</source>
        <translation>已有名为“{name}”的情景，请换一个名称。</translation>
    </message>
    <message>
        <source>Scenarios</source>
        <translation>情景</translation>
    </message>
    <message>
        <source>Compare with the base</source>
        <translation>与现状对比</translation>
    </message>
    <message>
        <source>What would more mail, dearer belly space or one more freighter cost? Press New to write down a scenario, tick the days, and compare. Your data and plans stay as they are.</source>
        <translation>邮件增多、腹舱涨价或多一架全货机，要花多少钱？点“新建”写下一个情景，勾选日期，再对比。您的数据和方案不会被改动。</translation>
    </message>
    <message>
        <source>New…</source>
        <translation>新建…</translation>
    </message>
    <message>
        <source>Edit…</source>
        <translation>修改…</translation>
    </message>
    <message>
        <source>Delete</source>
        <translation>删除</translation>
    </message>
    <message>
        <source>Adopt…</source>
        <translation>采用…</translation>
    </message>
    <message>
        <source>Cost and service</source>
        <translation>成本与时效</translation>
    </message>
    <message>
        <source>Routes behind the difference</source>
        <translation>差额来自哪些航线</translation>
    </message>
    <message>
        <source>Make a scenario with New, or tick one in the list.</source>
        <translation>请点“新建”建立情景，或在列表中勾选一个。</translation>
    </message>
    <message>
        <source>Late and hold costs</source>
        <translation>晚到和滞留成本</translation>
    </message>
    <message>
        <source>A scenario has been edited or deleted since these results were worked out.</source>
        <translation>算出这些结果后，有情景已被修改或删除。</translation>
    </message>
    <message>
        <source>A scenario with a mistake is not listed. Mend it on the Data page.</source>
        <translation>有错误的情景未列出，请到“数据”页改正。</translation>
    </message>
    <message>
        <source>Delete the scenario</source>
        <translation>删除情景</translation>
    </message>
    <message>
        <source>Tick at least one day that is open.</source>
        <translation>请至少勾选一个未日结的日期。</translation>
    </message>
    <message>
        <source>Write “{name}” into the data?</source>
        <translation>把“{name}”写入数据吗？</translation>
    </message>
    <message>
        <source>The mail changes on the ticked days only: {days}.</source>
        <translation>邮件量只在勾选的日期变动：{days}。</translation>
    </message>
    <message>
        <source>Changes to rates, space, freighters and trips hold for every day.</source>
        <translation>运价、载量、全货机和经停航线的变动对每一天都生效。</translation>
    </message>
    <message>
        <source>The scenario leaves the list, so that it is not counted twice. Ctrl+Z undoes all of this.</source>
        <translation>该情景将从列表中移除，以免重复计算。按 Ctrl+Z 可全部撤销。</translation>
    </message>
    <message>
        <source>Adopt the scenario</source>
        <translation>采用情景</translation>
    </message>
    <message>
        <source>Adopt</source>
        <translation>采用</translation>
    </message>
    <message>
        <source>Test the chosen plan</source>
        <translation>测试选用的方案</translation>
    </message>
    <message>
        <source>How does the chosen plan hold if the forecast is wrong? Its freighters keep their routes, and many made-up days are each loaded as well as they can be.</source>
        <translation>预测不准时，选用的方案还顶得住吗？全货机的航线不变，随机模拟许多天，每天都按最好的办法配载。</translation>
    </message>
    <message>
        <source>Chance of an offload</source>
        <translation>拉货概率</translation>
    </message>
    <message>
        <source>Error on each route</source>
        <translation>各航线自身误差</translation>
    </message>
    <message>
        <source>Error shared by all routes</source>
        <translation>所有航线共同误差</translation>
    </message>
    <message>
        <source>These are your own assumptions, not measurements. An error is how far the mail is typically off: on one route by itself, or on all at once, as in a peak. An offload is a passenger flight that takes no mail.</source>
        <translation>这些是您自己的假设，不是实测值。误差指邮件量通常偏差多少：或是单条航线各自偏差，或是所有航线一起偏差（如旺季）。拉货指某个客机航班整班不带邮件。</translation>
    </message>
    <message>
        <source>Spread</source>
        <translation>波动范围</translation>
    </message>
    <message>
        <source>Routes most at risk</source>
        <translation>风险最大的航线</translation>
    </message>
    <message>
        <source>How to read this</source>
        <translation>怎么看</translation>
    </message>
    <message>
        <source>{day} has flown. Choose an open day to test its plan.</source>
        <translation>{day} 已经发运。请选择未日结的日期来测试其方案。</translation>
    </message>
    <message>
        <source>{day} has no plan to test. Press Solve first.</source>
        <translation>{day} 还没有可测试的方案，请先点“生成方案”。</translation>
    </message>
    <message>
        <source>The plan for {day} is out of date. Press Re-plan first.</source>
        <translation>{day} 的方案已过期，请先点“重新生成”。</translation>
    </message>
    <message>
        <source>The plan for {day} breaks a rule. Mend it on the Plan page first.</source>
        <translation>{day} 的方案违反规则，请先到“方案”页改正。</translation>
    </message>
    <message>
        <source>These results are for {day}, not for the day now shown.</source>
        <translation>这些是 {day} 的结果，不是当前所选日期的。</translation>
    </message>
    <message>
        <source>Another plan has been chosen since this test.</source>
        <translation>这次测试之后，已选用了另一个方案。</translation>
    </message>
    <message>
        <source>The chosen plan for {day}</source>
        <translation>{day} 选用的方案</translation>
    </message>
    <message>
        <source>Look for trips</source>
        <translation>查找经停航线</translation>
    </message>
    <message>
        <source>Which trip should we apply for? Trips with one stop that are not yet listed are tried one at a time, and ranked by what each saves on the ticked days.</source>
        <translation>该申请哪条经停航线？逐条试算尚未列入的经停航线，按它在勾选日期能省多少钱排序。</translation>
    </message>
    <message>
        <source>Longest detour</source>
        <translation>最多绕航</translation>
    </message>
    <message>
        <source>Most trips to try</source>
        <translation>最多试算条数</translation>
    </message>
    <message>
        <source>Add this trip</source>
        <translation>添加这条经停航线</translation>
    </message>
    <message>
        <source>Added to Trips</source>
        <translation>已加入经停航线表</translation>
    </message>
    <message>
        <source>Nothing was written: the text for {place}, which begins “{start}”, is over Excel&apos;s limit of {most:,} characters. Shorten it.</source>
        <translation>未写入任何内容：{place} 中以“{start}”开头的文字超过 Excel 的 {most:,} 个字符上限。请缩短。</translation>
    </message>
    <message>
        <source>Nothing was written: the sheet “{sheet}” would pass Excel&apos;s limit of {rows:,} rows or {columns:,} columns. Close the days that have flown, or delete rows.</source>
        <translation>未写入任何内容：工作表“{sheet}”将超过 Excel 的上限（{rows:,} 行或 {columns:,} 列）。请日结已发运的日期，或删除一些行。</translation>
    </message>
    <message>
        <source>This cannot be read.</source>
        <translation>无法读取此内容。</translation>
    </message>
    <message>
        <source>The records of these closed days are missing: {days}. Their totals are kept and planning goes on, but their loads cannot be shown. Put the folder “{folder}” beside this workbook, and open it again.</source>
        <translation>缺少这些日期的日结记录：{days}。合计数仍在，也可以继续生成方案，但无法显示其配载。请把文件夹“{folder}”放在此工作簿旁边，再重新打开。</translation>
    </message>
    <message>
        <source>The record of {day} cannot be read. Put back a copy of this file.</source>
        <translation>无法读取 {day} 的日结记录。请用备份放回此文件。</translation>
    </message>
    <message>
        <source>{day} has no plan, so what flew is not known. Solve it first.</source>
        <translation>{day} 还没有方案，无法知道实际发运了什么。请先生成方案。</translation>
    </message>
    <message>
        <source>A closed day&apos;s mail does not fit the tables as they now are. {fault}</source>
        <translation>已日结日期的邮件与现在的表不符。{fault}</translation>
    </message>
    <message>
        <source>The plan for {day} cannot be recorded as it is. {fault} Mend it, or solve that day again.</source>
        <translation>{day} 的方案无法照此记录。{fault}请修正它，或重新生成该日方案。</translation>
    </message>
    <message>
        <source>These days are left out, as their records are missing or cannot be read: {days}.</source>
        <translation>以下日期的日结记录缺失或无法读取，未计入：{days}。</translation>
    </message>
    <message>
        <source>The amount is the billed weight times the rate of that day.</source>
        <translation>金额 = 计费重量 × 当天的运价。</translation>
    </message>
    <message>
        <source>These open days are left out, having no valid plan that is up to date: {days}.</source>
        <translation>以下未日结的日期没有有效且未过期的方案，未计入：{days}。</translation>
    </message>
    <message>
        <source>Statement for {airline}, {period}</source>
        <translation>{airline} 对账单，{period}</translation>
    </message>
    <message>
        <source>The amount is the billed weight times the rate of that day, plus the fixed cost of each vehicle.</source>
        <translation>金额 = 计费重量 × 当天的运价 + 车次 × 每车固定成本。</translation>
    </message>
    <message>
        <source>Total flown</source>
        <translation>实发合计</translation>
    </message>
    <message>
        <source>Total, incomplete</source>
        <translation>合计（不完整）</translation>
    </message>
    <message>
        <source>Days that are not closed are on the next sheet, and are not in this total.</source>
        <translation>未日结的日期在下一张工作表，不计入本表合计。</translation>
    </message>
    <message>
        <source>These days are not closed. This is what is planned, and not a record of what flew.</source>
        <translation>这些日期尚未日结。本表只是计划，不是实发记录。</translation>
    </message>
    <message>
        <source>Only planned</source>
        <translation>仅为计划</translation>
    </message>
    <message>
        <source>Total planned</source>
        <translation>计划合计</translation>
    </message>
    <message>
        <source>This is owed for falling short of a minimum, and is in no other sheet&apos;s total.</source>
        <translation>这是未达到保底量的赔付，不计入其他工作表的合计。</translation>
    </message>
    <message>
        <source>Contract shortfall</source>
        <translation>协议亏量</translation>
    </message>
    <message>
        <source>Minimum (kg)</source>
        <translation>保底量(kg)</translation>
    </message>
    <message>
        <source>Short (kg)</source>
        <translation>亏量(kg)</translation>
    </message>
    <message>
        <source>CNY a vehicle</source>
        <translation>每车固定成本(元)</translation>
    </message>
    <message>
        <source>Billed (kg)</source>
        <translation>计费重量(kg)</translation>
    </message>
    <message>
        <source>Amount (CNY)</source>
        <translation>金额(元)</translation>
    </message>
    <message>
        <source>Remarks</source>
        <translation>备注</translation>
    </message>
    <message>
        <source>The record of this day is missing.</source>
        <translation>这一天的日结记录缺失。</translation>
    </message>
    <message>
        <source>Rate factor {factor:g} on {kg:,} kg.</source>
        <translation>{kg:,} kg 按运价系数 {factor:g} 计费。</translation>
    </message>
    <message>
        <source>Prepaid minimum of {least:,} kg, with {unused:,} kg unused.</source>
        <translation>按包舱量 {least:,} kg 计费，其中 {unused:,} kg 未用。</translation>
    </message>
    <message>
        <source>Billed by volume.</source>
        <translation>按体积重量计费。</translation>
    </message>
    <message>
        <source>No mail on it.</source>
        <translation>未装邮件。</translation>
    </message>
    <message>
        <source>Where {carrier} flew cannot be told. Add a column for its destination or trip.</source>
        <translation>无法判断 {carrier} 飞往何处。请增加“目的地”或“经停航线”列。</translation>
    </message>
    <message>
        <source>“{route}” has no Distance, so it has no airport. Choose another gateway, or fill in {place}.</source>
        <translation>“{route}”没有空距，即没有机场。请另选转运站，或填写 {place}。</translation>
    </message>
    <message>
        <source>“{route}” has no Distance, so no aircraft lands there. If it has an airport, fill in {place}.</source>
        <translation>“{route}”没有空距，飞机不能在那里降落。若当地有机场，请填写 {place}。</translation>
    </message>
    <message>
        <source>“{route}” has no Distance, so no aircraft lands there. Set this row&apos;s Mode to truck or rail, or fill in {place}.</source>
        <translation>“{route}”没有空距，飞机不能在那里降落。请把本行的运输方式改为汽运或铁路，或填写 {place}。</translation>
    </message>
    <message>
        <source>“{route}” has no Distance to price this by. Give a rate or a fixed cost instead.</source>
        <translation>“{route}”没有空距，无法按吨公里计价。请改填运价或固定成本。</translation>
    </message>
    <message>
        <source>“{route}” has a flight time but no Distance, so no freighter lands there. Fill in the Distance, or clear the flight time.</source>
        <translation>“{route}”有飞行时间但没有空距，全货机不会在那里降落。请填写空距，或清除飞行时间。</translation>
    </message>
    <message>
        <source>This transfer goes from “{route}” to itself. Change the gateway or the route.</source>
        <translation>这条转运的起点和终点都是“{route}”。请修改转运站或航线。</translation>
    </message>
    <message>
        <source>A transfer with the same gateway and route is also at {place}. Delete one of them.</source>
        <translation>{place} 也有转运站和航线都相同的转运。请删除其中一条。</translation>
    </message>
    <message>
        <source>No available transfer goes from “{via}” to “{route}”. Correct this, or add one to Transfers.</source>
        <translation>没有从“{via}”到“{route}”的可用转运。请更正，或在“转运”表中添加。</translation>
    </message>
    <message>
        <source>“At least” needs a weight. Enter one, or clear this.</source>
        <translation>“至少”需要有邮件量。请填写邮件量，或清除此格。</translation>
    </message>
    <message>
        <source>Propose transfers…</source>
        <translation>建议转运…</translation>
    </message>
    <message>
        <source>No gateway can be proposed for {names}. Add a row to Transfers yourself, or a truck from the hub to Flights.</source>
        <translation>无法为 {names} 建议转运站。请自行在“转运”表中添加一行，或在“客机航班”表中添加从集散中心直发的汽运。</translation>
    </message>
    <message>
        <source>Propose transfers</source>
        <translation>建议转运</translation>
    </message>
    <message>
        <source>Road rate (CNY/t·km)</source>
        <translation>陆运运价(元/吨公里)</translation>
    </message>
    <message>
        <source>Road (km)</source>
        <translation>公路里程(km)</translation>
    </message>
    <message>
        <source>Tick all</source>
        <translation>全选</translation>
    </message>
    <message>
        <source>Untick all</source>
        <translation>全不选</translation>
    </message>
    <message>
        <source>Mail may fly to a gateway and go on by road. These are estimates: 1.25 times the straight line, at 70 km/h, after 2 hours of handling. You can type over each time and rate on the Data page.</source>
        <translation>邮件可以先飞到转运站，再走陆路。以下均为估算：里程按直线距离的 1.25 倍，时速 70 公里，另加 2 小时处理时间。各行的时间和运价可在“数据”页直接改写。</translation>
    </message>
    <message>
        <source>Give what a tonne costs for each kilometre by road, such as 0.8.</source>
        <translation>请填写陆运每吨每公里的运价，如 0.8。</translation>
    </message>
    <message>
        <source>Transfers to add: {count}.</source>
        <translation>将添加 {count} 条转运。</translation>
    </message>
    <message>
        <source>Set the order…</source>
        <translation>设置顺序…</translation>
    </message>
    <message>
        <source>Long waits</source>
        <translation>久候邮件</translation>
    </message>
    <message>
        <source>Days waited</source>
        <translation>已等候天数</translation>
    </message>
    <message>
        <source>Stays (t)</source>
        <translation>留场量(t)</translation>
    </message>
    <message>
        <source>What would move it</source>
        <translation>解决办法</translation>
    </message>
    <message>
        <source>{count} lots, {tonnes} t in all, stay again after two days or more. The oldest: {first}</source>
        <translation>有 {count} 批邮件（共 {tonnes} 吨）已等候两天及以上仍留场。最久的一批：{first}</translation>
    </message>
    <message>
        <source>{tonnes} t of {lot} has waited {days} days. {cause}. {fix}.</source>
        <translation>{lot} 有 {tonnes} 吨已等候 {days} 天。{cause}。{fix}。</translation>
    </message>
    <message>
        <source>Re-plan: {carrier} could take some or all of it</source>
        <translation>请重新生成：{carrier} 可装运其中部分或全部</translation>
    </message>
    <message>
        <source>Set At least on its pin on {carrier}</source>
        <translation>请把它在 {carrier} 上的指定设为“至少”</translation>
    </message>
    <message>
        <source>Raise the capacity of the transfer from {gateway} to {tonnes} t</source>
        <translation>请把从 {gateway} 出发的转运的载量提高到 {tonnes} 吨</translation>
    </message>
    <message>
        <source>Raise its hold cost in Demand to {cost:,.2f} CNY/kg, which pays for its place on {carrier}</source>
        <translation>请把这批邮件的滞留成本提高到 {cost:,.2f} 元/kg，装上 {carrier} 就比留场合算</translation>
    </message>
    <message>
        <source>If it is safe to, set its Not on to “no restriction”: {carrier} could then take it</source>
        <translation>如符合安全规定，可把它的禁运方式改为“不限”，{carrier} 即可装运</translation>
    </message>
    <message>
        <source>Add a transfer from {gateway}, about {km:,} km by road, so that it can take the place of less pressing mail</source>
        <translation>请添加从 {gateway} 出发的转运（公路约 {km:,} 公里），它即可替下不那么急的邮件</translation>
    </message>
    <message>
        <source>Add a transfer from {gateway}, about {km:,} km by road, which this plan reaches with room</source>
        <translation>请添加从 {gateway} 出发的转运（公路约 {km:,} 公里），本方案去该站的运力尚有余量</translation>
    </message>
    <message>
        <source>Add a transfer from an airport near {route}. This plan has room for it to {gateways}, for example</source>
        <translation>请添加从 {route} 附近机场出发的转运。本方案去 {gateways} 等站的运力装得下它</translation>
    </message>
    <message>
        <source>Add a truck to {route} in Flights, with room for {tonnes} t</source>
        <translation>请在航班表中添加一班去 {route} 的汽车，载量 {tonnes} 吨</translation>
    </message>
    <message>
        <source>{fix}, and give the mail a hold cost above the truck&apos;s rate</source>
        <translation>{fix}，并把该邮件的滞留成本设得高于汽车运价</translation>
    </message>
    <message>
        <source>{fix}. It pays at a rate under {rate:,.2f} CNY/kg</source>
        <translation>{fix}。运价低于 {rate:,.2f} 元/kg 即合算</translation>
    </message>
    <message>
        <source>A pin keeps it off {carrier}</source>
        <translation>有一项指定使它装不上 {carrier}</translation>
    </message>
    <message>
        <source>Nothing suitable that goes its way has room, and no other freighter is sent for it</source>
        <translation>同方向没有尚有余量的合适运力，也未为它另派全货机</translation>
    </message>
    <message>
        <source>The free space that it may use is too small, or costs more than holding it</source>
        <translation>它可用的剩余运力太少，或运费高于滞留成本</translation>
    </message>
    <message>
        <source>Add the transfer…</source>
        <translation>添加该转运…</translation>
    </message>
    <message>
        <source>Raise its hold cost</source>
        <translation>提高其滞留成本</translation>
    </message>
    <message>
        <source>Go to {table}</source>
        <translation>转到{table}</translation>
    </message>
    <message>
        <source>As named on the Freighters sheet.</source>
        <translation>与全货机表中的名称一致。</translation>
    </message>
    <message>
        <source>Where it flies, even if empty. Blank keeps it on the ground.</source>
        <translation>它飞往何处，空载也飞。留空表示停场。</translation>
    </message>
    <message>
        <source>The routes that freighters are filed to fly</source>
        <translation>全货机已申报的航线</translation>
    </message>
    <message>
        <source>A name of its own for each contract.</source>
        <translation>每份协议一个名称。</translation>
    </message>
    <message>
        <source>Its first date.</source>
        <translation>协议的第一天。</translation>
    </message>
    <message>
        <source>Its last date.</source>
        <translation>协议的最后一天。</translation>
    </message>
    <message>
        <source>The true weight that its flights must take in all.</source>
        <translation>协议内航班合计须承运的实际重量。</translation>
    </message>
    <message>
        <source>Paid at its end for each kilogram under the minimum.</source>
        <translation>协议到期时，按低于保底量的每公斤赔付。</translation>
    </message>
    <message>
        <source>A flight number, or an airline&apos;s two characters. Blank: every flight by air.</source>
        <translation>航班号，或航空公司的两位代码。留空表示所有空运航班。</translation>
    </message>
    <message>
        <source>Where those flights land. Blank: anywhere.</source>
        <translation>这些航班的到达站。留空表示不限。</translation>
    </message>
    <message>
        <source>What it flew on days that this workbook does not have, open or closed. Blank: 0.</source>
        <translation>本工作簿中没有的日期（无论是否日结）已完成的重量。留空为 0。</translation>
    </message>
    <message>
        <source>The least weight that is promised to an airline over a period</source>
        <translation>一段时间内向航空公司承诺的最低重量</translation>
    </message>
    <message>
        <source>{duty}, but does not operate that day</source>
        <translation>原定{duty}，但当天不执行</translation>
    </message>
    <message>
        <source>{duty}, which this plan does not keep to</source>
        <translation>应{duty}，但本方案与此不符</translation>
    </message>
    <message>
        <source>{duty}, but did not fly</source>
        <translation>原定{duty}，但实际未飞</translation>
    </message>
    <message>
        <source>{duty}, but flew {way}</source>
        <translation>原定{duty}，但实际飞了 {way}</translation>
    </message>
    <message>
        <source>{duty}, and empty</source>
        <translation>{duty}，空飞</translation>
    </message>
    <message>
        <source>{duty}, and nearly empty</source>
        <translation>{duty}，几乎空飞</translation>
    </message>
    <message>
        <source>It will be a spare on this day.</source>
        <translation>它当天将作为备用机。</translation>
    </message>
    <message>
        <source>It will fly as scheduled: {way}.</source>
        <translation>它将按航班计划执飞：{way}。</translation>
    </message>
    <message>
        <source>Scheduled freighters that are empty or nearly so: {count}. {freighter} flies to {route} with {tonnes} t.</source>
        <translation>有 {count} 架按航班计划执飞的全货机空飞或几乎空飞。{freighter} 装 {tonnes} 吨飞往{route}。</translation>
    </message>
    <message>
        <source>Grounding it for the day would leave more mail behind.</source>
        <translation>当天停飞会留下更多邮件。</translation>
    </message>
    <message>
        <source>Grounding it for the day would save nothing.</source>
        <translation>当天停飞不会省钱。</translation>
    </message>
    <message>
        <source>Grounding it for the day would save {amount} CNY.</source>
        <translation>当天停飞可节省 {amount} 元。</translation>
    </message>
    <message>
        <source>That counts the price of being behind on contracts, which is not money spent.</source>
        <translation>其中含协议进度落后的代价，这部分不是实际支出。</translation>
    </message>
    <message>
        <source>Contract progress</source>
        <translation>协议进度</translation>
    </message>
    <message>
        <source>Ends</source>
        <translation>截止日期</translation>
    </message>
    <message>
        <source>So far (t)</source>
        <translation>累计(t)</translation>
    </message>
    <message>
        <source>Pace (t)</source>
        <translation>应达进度(t)</translation>
    </message>
    <message>
        <source>Day&apos;s target (t)</source>
        <translation>当日目标(t)</translation>
    </message>
    <message>
        <source>Day&apos;s plan (t)</source>
        <translation>当日计划(t)</translation>
    </message>
    <message>
        <source>At this rate (t)</source>
        <translation>预计完成(t)</translation>
    </message>
    <message>
        <source>Then owed (CNY)</source>
        <translation>预计赔付(元)</translation>
    </message>
    <message>
        <source>As at the end of {day}. Pace is what should have flown by then. At this rate is where a contract ends if its flights stay as full as they have been.</source>
        <translation>截至 {day} 结束时。“应达进度”是届时应已运出的重量。“预计完成”是协议航班保持目前的装载程度时，到期能完成的重量。</translation>
    </message>
    <message>
        <source>Days that are not closed count as planned.</source>
        <translation>尚未日结的日期按方案计入。</translation>
    </message>
    <message>
        <source>These days have no valid plan, and count 0: {days}.</source>
        <translation>以下日期没有有效方案，按 0 计：{days}。</translation>
    </message>
    <message>
        <source>Owed on contracts that have ended, on top of transport: {cost:,.2f} CNY ({names}).</source>
        <translation>已到期协议的亏量赔付，在运输费之外：{cost:,.2f} 元（{names}）。</translation>
    </message>
    <message>
        <source>{names} can no longer be met. Even if every flight that is still to be planned goes full, at least {cost:,.2f} CNY will be owed.</source>
        <translation>{names} 已无法完成保底量。即使尚未安排的航班全部装满，也至少要赔付 {cost:,.2f} 元。</translation>
    </message>
    <message>
        <source>Met</source>
        <translation>已完成</translation>
    </message>
    <message>
        <source>Ended short</source>
        <translation>到期未完成</translation>
    </message>
    <message>
        <source>Cannot be met</source>
        <translation>无法完成</translation>
    </message>
    <message>
        <source>Not started</source>
        <translation>未开始</translation>
    </message>
    <message>
        <source>Behind</source>
        <translation>落后</translation>
    </message>
    <message>
        <source>On pace</source>
        <translation>进度正常</translation>
    </message>
    <message>
        <source>The last day of {names} is {day}.</source>
        <translation>{names} 的最后一天是 {day}。</translation>
    </message>
    <message>
        <source>Nothing is owed.</source>
        <translation>无需赔付。</translation>
    </message>
    <message>
        <source>At most {cost:,.2f} CNY is owed, for {tonnes} t short.</source>
        <translation>亏量 {tonnes} 吨，最多赔付 {cost:,.2f} 元。</translation>
    </message>
    <message>
        <source>{cost:,.2f} CNY is owed, for {tonnes} t short.</source>
        <translation>亏量 {tonnes} 吨，应赔付 {cost:,.2f} 元。</translation>
    </message>
    <message>
        <source>Some days have no date and no weekday, so the schedule must hold on all: 1234567.</source>
        <translation>有些天既无日期也无星期，因此航班计划须每天适用：1234567。</translation>
    </message>
    <message>
        <source>{day} is locked, as loads have left. Start after it, or unlock it.</source>
        <translation>{day} 已有邮件发出并已锁定。请从该日之后开始，或先解除锁定。</translation>
    </message>
    <message>
        <source>Rows of Schedule that give way on these days, and keep their others: {count}.</source>
        <translation>航班计划表中有 {count} 行在这些天被取代，其余日子保持不变。</translation>
    </message>
    <message>
        <source>The pins on {days} stay, and override the schedule there.</source>
        <translation>{days} 的指定保留，并在当天优先于航班计划。</translation>
    </message>
    <message>
        <source>Nothing was adopted, as the schedule does not fit the data as it now is. {fault}</source>
        <translation>该航班计划与现在的数据不符，未予采用。{fault}</translation>
    </message>
</context>
</TS>
