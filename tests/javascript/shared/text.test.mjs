import assert from "node:assert/strict";
import { test } from "node:test";
import { escapeHtml } from "../../../assets/shared/dom.js";
import { _, addTranslations } from "../../../assets/shared/i18n.js";
import { withOpacity } from "../../../assets/shared/theme.js";

test("a translation is filled in, and goes with its language", () => {
  addTranslations({ "Step {step} of {total}": "{total}: шаг {step}" });
  assert.equal(_("Step {step} of {total}", { step: 0, total: 9 }), "9: шаг 0");
  addTranslations({});
  assert.equal(_("Step {step} of {total}", { step: 0 }), "Step 0 of {total}");
});

test("escaped text cannot open a tag or close an attribute", () => {
  assert.equal(escapeHtml('<a b="c">&'), "&#60;a b=&#34;c&#34;&#62;&#38;");
});

test("a colour takes an opacity, whether it is hex or rgb", () => {
  assert.equal(withOpacity("#0072b2", 0.5), "rgba(0,114,178,0.500)");
  assert.equal(withOpacity("rgba(1, 2, 3, 0.9)", 0.25), "rgba(1,2,3,0.250)");
});
