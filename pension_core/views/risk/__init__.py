"""What if markets disappoint? (Costrell and McGee 2020)"""

from pension_core.views.risk.page import VIEW

__all__ = ["VIEW"]
