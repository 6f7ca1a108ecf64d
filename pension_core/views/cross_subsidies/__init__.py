"""Who pays for whom? (Costrell and McGee 2017)"""

from pension_core.views.cross_subsidies.page import VIEW

__all__ = ["VIEW"]
