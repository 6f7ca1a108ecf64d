"""Is 80 percent enough? (Costrell 2016)"""

from pension_core.views.steady_state.page import VIEW

__all__ = ["VIEW"]
