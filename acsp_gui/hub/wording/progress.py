"""The words for a run or a study that is under way."""

from acsp_gui.hub.wording.results import status_text
from acsp_gui.language import Message, tr
from solver import Progress, Result

ACCEPT = Message("Accept this plan")


def standing_text(result: Result) -> str:
    return tr(
        "Best plan so far: total cost {cost:,.0f} CNY. {status}. The search goes on.",
        cost=result.total_cost,
        status=status_text(result),
    )


def progress_text(day: str, progress: Progress) -> str:
    text = tr("{day}: {seconds:.0f} s, best so far {best:,.0f}", day=day, seconds=progress.seconds, best=progress.best)
    return text if progress.bound is None else tr("{text}, lower bound {bound:,.0f}", text=text, bound=progress.bound)


def study_progress_text(done: int, total: int, elapsed: float) -> str:
    minutes, seconds = divmod(round(elapsed / max(done, 1) * (total - done)), 60)
    return tr(
        "{done} of {total} runs, about {minutes}:{seconds:02} left",
        done=done,
        total=total,
        minutes=minutes,
        seconds=seconds,
    )
