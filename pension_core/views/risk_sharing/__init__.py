"""What if benefits shared the risk? (Novy-Marx and Rauh 2012)"""

from pension_core.views.risk_sharing.page import VIEW

__all__ = ["VIEW"]
