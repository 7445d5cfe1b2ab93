"""Each day's problem, its plans, and what passes from one day to the next.

`checked` makes a day's problem, by `problem_builder`. `carry_over` brings what a plan leaves into the next day.
`day_loop` plans days in turn, and `plan_list` chooses the plan to hand out.
"""
