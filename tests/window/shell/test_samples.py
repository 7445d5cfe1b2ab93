from acsp_gui.locations import Sample
from tests.window.pages.test_compare_page import compare_page


def test_each_sample_is_one_click_from_the_welcome_page_and_in_the_file_menu(desk):
    desk.open_sample(Sample.PAPER)
    assert desk.document.name == "The paper's model (made-up data)"
    assert not desk.document.checked.problem("2026-11-02").trips

    in_menu = {action.text(): action for action in desk.window.menuBar().actions()[0].menu().actions()}
    desk.do(in_menu["Try the sample"])
    assert desk.document.name == "Sample (made-up data)"
    assert len(desk.document.checked.problem("2026-11-02").trips) == 5
    desk.do(in_menu["Try the paper's model"])
    desk.solve()
    assert (desk.status, desk.document.path, desk.context.preferences.recent_files) == ("Proven best", None, [])


def test_compare_on_a_day_with_trips_and_held_mail(desk):
    desk.open_sample(Sample.REAL_HUB)
    page = compare_page(desk, 1)
    page.days.offer(desk.document.checked.days, ["2026-11-07"])
    desk.click(page.run_button)
    study = desk.context.study_runner.study
    optimum = study.optimum("2026-11-07")
    assert len(study.summaries) == 3
    for summary in study.summaries:
        assert summary.short_runs == 0
        assert summary.best_gap == max(0, summary.mean_cost / optimum.total_cost - 1)
    page.results.results.selectRow(2)
    desk.click(page.send_button)
    assert desk.document.chosen().result.plan == study.runs[2].result.plan
