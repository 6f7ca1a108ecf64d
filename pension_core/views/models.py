"""The pages that run a model, in the order of the menu."""

from pension_core.views import (
    cross_subsidies,
    funding,
    overview,
    plan_design,
    risk,
    risk_sharing,
    steady_state,
)

_MODULES = (overview, cross_subsidies, steady_state, plan_design, funding, risk, risk_sharing)
MODEL_VIEWS = {module.VIEW.name: module.VIEW for module in _MODULES}
