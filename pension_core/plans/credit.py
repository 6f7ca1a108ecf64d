"""Whose the plans' figures are."""

DATA_CREDIT = (
    "Public Plans Data is published by the Center for Retirement Research at Boston College, "
    "MissionSquare Research Institute, the National Association of State Retirement "
    "Administrators and the Government Finance Officers Association. Its terms of use are at "
    "https://publicplansdata.org/terms-of-use; this software's MIT license does not cover it."
)
