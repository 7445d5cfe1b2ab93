"""Runs a study in the background, and keeps the last one."""

from collections.abc import Sequence

from PySide6.QtCore import QObject

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_loop import SolverSettings
from acsp_gui.window.foundation.jobs import Activity, Job, Jobs
from solver.study.comparison import Entrant, Study, run_study
from solver.study.generator import growing_problems


class Studying(Activity):
    def __init__(self, jobs: Jobs, parent: QObject) -> None:
        super().__init__(jobs, parent)
        self.study: Study | None = None
        self.checked: Checked | None = None
        """The data that the study ran on. None for the generated problems."""

    def start(
        self,
        checked: Checked | None,
        days: Sequence[str],
        entrants: Sequence[Entrant],
        runs: int,
        settings: SolverSettings,
    ) -> None:
        def work(job: Job) -> Study:
            generated = (problem for problem in growing_problems(settings.seed) if problem.day in days)
            problems = list(generated if checked is None else map(checked.problem, days))
            study = run_study(
                problems,
                entrants,
                runs,
                seed=settings.seed,
                time_limit=settings.time_limit,
                stop=job.is_stopped,
                on_progress=job.note_progress,
            )
            _ = study.summaries  # Worked out here, and not on the window's thread.
            return study

        def take(study: Study) -> None:
            self.study, self.checked = study, checked

        self.run(work, take, any_document=True)
