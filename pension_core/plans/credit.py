"""Whose the plans' figures are."""

DATA_TERMS = "https://publicplansdata.org/terms-of-use"
DATA_CREDIT = (
    "Public Plans Data is published by the Center for Retirement Research at Boston College, "
    "MissionSquare Research Institute, the National Association of State Retirement "
    "Administrators and the Government Finance Officers Association. Its terms of use are at "
    f"{DATA_TERMS}; this software's MIT license does not cover it."
)
