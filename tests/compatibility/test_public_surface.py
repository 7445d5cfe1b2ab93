"""These names are a promise. Add to the lists with care, and never take from them."""

import solver
from acsp_gui import workbook


def test_the_public_names():
    data = {
        "Problem",
        "Route",
        "Freighter",
        "FreighterTerms",
        "Trip",
        "Transfer",
        "Contract",
        "Flight",
        "Lot",
        "Pin",
        "Plan",
        "Load",
        "Assessment",
        "Result",
        "Progress",
    }
    assert set(solver.__all__) == data | {
        "solve",
        "assess",
        "METHODS",
        "Parameters",
        "PinConflictError",
        "TooLargeError",
    }
    assert set(workbook.__all__) == {"read_workbook", "write_workbook", "Workbook", "InputError"}
