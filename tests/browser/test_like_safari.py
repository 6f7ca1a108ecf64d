"""Two habits of Safari, imitated in Chromium."""

from playwright.sync_api import expect

FOCUSES_AROUND_BUTTONS = """addEventListener("mousedown", (event) => {
  const button = event.target.closest("a, button");
  if (!button) return;
  event.preventDefault();
  button.parentElement.closest("[tabindex]")?.focus();
}, true)"""
RATIONS_HISTORY = """const calls = [];
window.refused = 0;
for (const name of ["pushState", "replaceState"]) {
  const real = history[name].bind(history);
  history[name] = (...given) => {
    if (calls.filter((at) => Date.now() - at < 10000).length >= 100 || window.refuseAll) {
      window.refused += 1;
      throw new DOMException("more than 100 times per 10 seconds", "SecurityError");
    }
    calls.push(Date.now());
    real(...given);
  };
}"""


def test_menus_stay_open_until_their_items_act(new_reader):
    reader = new_reader()
    reader.page.add_init_script(FOCUSES_AROUND_BUTTONS)
    reader.open().unfold("Export")
    assert reader.download("Word memo", "link").startswith(b"PK")
    reader.page.locator(".chart").first.get_by_label("More").click()
    expect(reader.click("Table", within=".chart").page.locator("#dialog table")).to_be_visible()


def test_a_held_arrow_key_leaves_slider_address_and_answer_alike(new_reader):
    reader = new_reader()
    page = reader.page
    page.add_init_script(RATIONS_HISTORY)
    reader.open().page.focus("#assumed_return-slider")
    for key in (["ArrowLeft"] * 15 + ["ArrowRight"] * 14) * 6:
        page.keyboard.down(key)
    value = page.input_value("#assumed_return-slider")
    page.wait_for_url(lambda _: reader.link.get("assumed_return") == value)
    assert reader.settle().sentence == reader.api()["explanation"]
    assert page.evaluate("refused") == 0


def test_the_page_goes_on_while_the_address_is_refused(new_reader):
    reader = new_reader()
    page = reader.page
    page.add_init_script(RATIONS_HISTORY)
    before = reader.open().sentence
    page.evaluate("refuseAll = true")
    assert reader.type("assumed_return", "6").sentence != before
    page.evaluate("refuseAll = false")
    page.wait_for_url("**assumed_return=6**")
