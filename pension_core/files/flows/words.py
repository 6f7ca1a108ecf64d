"""What a header or a title of a cash-flow table says."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

Role = Literal["year", "payroll", "benefits", "refunds", "normal_cost"]
ROLES: dict[Role, str] = {
    "year": "year",
    "payroll": "payroll",
    "benefits": "benefits",
    "refunds": "refunds",
    "normal_cost": "normal cost",
}
NEEDED: tuple[Role, ...] = ("year", "payroll", "benefits")

# What a header must say, and must not. The first role that fits is taken.
_NOT_A_FLOW = (
    r"present value|\bpv|discount|funded|liabilit|obligation|average|\bper (?!year)|cumul|"
    r"of which|\bmemo\b|included (in|above)|accrued|accumulated|^vested benefit|"
    r"(assets|debt|ua+l) ?(/|to )|\bdc\b(?<!db . dc)(?<!db and dc)"
)
NOT_MONEY = r"%|percent|share|\brate|ratio|growth|increase|change|number|count\b|contribution"
NOT_AN_AMOUNT = f"{_NOT_A_FLOW}|{NOT_MONEY}|balance|assets"
RATE = r"%|percent|\brate"
HEALTH = r"health|medical|opeb|insurance"
_NOT_PAID = rf"{HEALTH}|cash flow|\bnet\b"
_NOT_WORKERS = r"retire[ed]|annuitant|pensioner"
_SIGNS: dict[Role, tuple[str, str]] = {
    "normal_cost": (
        r"(normal|service|\bean|entry age) ?cost|^(total |gross |ean )*nc\b",
        rf"{_NOT_A_FLOW}|growth|change",
    ),
    "benefits": (
        r"benefit|(pension|annuity|\bbens?\.?) ?(pay|pmt|pymt)|pensions paid|annuities|"
        r"\bpayouts?\b|(retirement|disability|survivors?) allowance",
        rf"{_NOT_A_FLOW}|{NOT_MONEY}|{_NOT_PAID}|benefit payroll",
    ),
    "refunds": (
        r"refund|withdrawals|lump.?sum|\bdrop (payment|payout|dist)",
        rf"{_NOT_A_FLOW}|%|percent|\brate|number",
    ),
    "payroll": (
        r"payroll|salar|compensation|wages|\bpay\b|(pensionable|covered) earnings",
        rf"{_NOT_A_FLOW}|{NOT_MONEY}|{_NOT_WORKERS}|benefit",
    ),
    "year": (
        r"^((fiscal|plan|calendar|valuation|projection|projected|for|the|end|of) ?)*"
        r"(years?|yr|fy[eb]?|pye|date|period|valuation)( ?(end|begin|start|as of).*| ?\(.*| "
        r"(june|dec|aug|sep|\d\d?/).*)?\W*$",
        r"$^",
    ),
}
_RAISED_DIGIT = "[\u00b9\u00b2\u00b3\u2070-\u2079]"
FOOTNOTE_MARK = rf"[*\u2020\u2021]|{_RAISED_DIGIT}|[(\[]\d[)\]]"
WHOLE = r"total|\ball\b|combined"
WHOLE_OR_GROSS = f"{WHOLE}|gross"
BARE_TOTAL = r"^(grand )?total( payments| paid)?( ?\(.*)?\W*$"
PRESENT = r"\b(current|present|existing|closed)\b(?! (dollars|law|year|plan\W*$|policy))"
FUTURE = r"\b(future|new)\b(?! (retire|benefici|annuit|pension))"  # those are members already
COLA = r"\bcolas?\b|cost.of.living"
NO_COLA = rf"\bbas(e|ic) benefit|(before|without|excl\w*\.?|\bno) ({COLA})"
ANCILLARY = r"death|disab|survivor|benefici|withdrawal|terminat|vested"
EXTRAS = rf"13th|thirteenth|supplement|ad.?hoc|dividend|stipend|\bdrop\b|{COLA}|{ANCILLARY}"
_KINDS = rf"retirement (benefit|allowance)|annuit|{ANCILLARY}"
_TIERS = r"tier|\b(old|classic|pepra|legacy|plans? [1-3]|group [a-f1-4])\b"
_A_PART = rf"{PRESENT}|{FUTURE}|{_KINDS}|{_TIERS}|retire[ed]|active|deferred|{NO_COLA}"
DEFLATED = (
    r"\breal (dollars|terms|pay|benefit)|(\(|, )real\b|inflation.adjusted|"
    r"(constant|today'?s|\b20\d\d) (dollars|\$\))"
)
EMPLOYERS = (
    r"employer|\b(er|state|city|county|district|sponsor|net)\b|"
    r"^(?!.*(total|gross|employee|member)).*contribution"
)
SCENARIO = r"propos|\bbill\b|\b[hsa]b ?\d|alternat|scenario|current law|baseline"
MEMBERS = r"\b(employee|ee)\b|employees'|member'?s?'? (normal|share|part)|cost\W+members?\W*$"
MAY_BE_OF_BOTH = (
    r"gross|^(?!.*employer).*(total|contribution)|(and|&|\+|plus|incl\S*|with) (member|employee)|"
    r"(member|employee)s? (and|&|\+)"
)
MEMBER_CONTRIBUTIONS = (
    r"\b(member|employee|ee)s?\W*s? (\w+ )?contr|contr\w*\W+((by|from|of) )?(member|employee)"
)
NOT_MEMBERS_ALONE = rf"{_NOT_A_FLOW}|{HEALTH}|employer|\ber\b|balance|voluntary|purchase"
_NO_SUBGROUP = (
    rf"{_NOT_A_FLOW}|contribution|expense|admin|asset|position|earning|income|return|"
    r"cash flow|\bnotes?\b|^\W*(payments?|paid|cost)\b|^[($]"
)
_SAYS_NO_HIRES = (
    rf"{PRESENT} (\w+ )?(members|employees|participants|staff|group)|gasb ?(no\. )?6[78]|"
    rf"\b(exclud\w+|excl\.?|without|no|not include) {FUTURE}"
)


def words_of(header: str) -> str:
    apart = re.sub("(?<=[a-z])(?=[A-Z][a-z])", " ", header).lower()
    words = re.sub(rf"([\s_]|{_RAISED_DIGIT})+", " ", apart)
    return re.sub(r"(refunds?|return) of (\S+ ){0,2}contrib\w*", "refunds", words).strip()


def says(text: str, pattern: str) -> bool:
    return bool(re.search(pattern, words_of(text)))


@lru_cache(maxsize=1024)
def role_of(header: str) -> Role | None:
    words = words_of(header)
    for role, (must, must_not) in _SIGNS.items():
        if re.search(must, words) and not re.search(must_not, words):
            return role
    return None


def header_score(header: Sequence[str]) -> float:
    """The share of the needed columns that it has. One alone could be a word in a title."""
    found = {role_of(each) for each in header if each} & set(NEEDED)
    weight = len(found) + ({"year", "benefits"} <= found)  # our model can stand in for a payroll
    is_a_title = len(found) <= 1 and sum(map(bool, header)) < len(NEEDED)
    return 0 if is_a_title else weight / (len(NEEDED) + 1)


def names_a_subgroup(header: str) -> bool:
    """Whether it could stand under "Payroll" or "Benefits", as "Tier 2" and "Total" do."""
    return not role_of(header) and not says(header, _NO_SUBGROUP)


def names_a_part(header: str) -> bool:
    return says(header, _A_PART) and not takes_in_hires(header)


def leaves_out_hires(text: str) -> bool:
    return says(text, _SAYS_NO_HIRES) and not takes_in_hires(text)


def takes_in_hires(text: str) -> bool:
    pattern = rf"(and|\+|&|plus|with|(?<!not )incl(uding|udes|\.)?) {FUTURE}|all members|open.group"
    return says(text, pattern)


def sentences(text: str) -> list[str]:
    return re.split(r"[.;] (?![67])", text)


def describing(text: str) -> list[str]:
    """The sentences that describe the table, and not what it is not or how it compares."""
    return [each for each in sentences(text) if not says(each, r"\bnot\b|\$ ?[1-9]|compar|unlike")]
