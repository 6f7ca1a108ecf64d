"""What does each funding policy cost, and when? (Costrell and McGee 2020)"""

from pension_core.views.funding.page import VIEW

__all__ = ["VIEW"]
