"""The pages that run a model."""

from pension_core.views import overview
from pension_core.views.bill import page as bill
from pension_core.views.cross_subsidies import page as subsidies
from pension_core.views.funding import page as funding
from pension_core.views.plan_design import page as design
from pension_core.views.plans import page as plans
from pension_core.views.risk import page as risk
from pension_core.views.risk_sharing import page as sharing
from pension_core.views.state import page as state
from pension_core.views.steady_state import page as steady_state

_PAGES = (overview, bill, subsidies, steady_state, design, funding, risk, sharing, state, plans)
MODEL_VIEWS = {page.VIEW.name: page.VIEW for page in _PAGES}
