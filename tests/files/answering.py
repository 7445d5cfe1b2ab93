"""Finds and answers the one question that a file raises."""

from acsp_gui.files.importing.choices import Choices
from acsp_gui.files.opening.reader import read_files


def question(path, choices=None):
    (finding,) = (one for one in read_files([path], choices).findings if one.question)
    return finding


def answered(path, answer):
    return Choices().with_answer(question(path).question.key, answer)
