"""What would a different formula cost? (Costrell 2020)"""

from pension_core.views.plan_design.page import VIEW

__all__ = ["VIEW"]
