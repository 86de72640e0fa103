"""Rules in legal terms."""

from datetime import date

import pytest

from statute.language import speaking
from statute.ledger import facts
from statute.logic import Days, Months, Number, least, 月数
from statute.logic.wording import MOST_CLAUSES, outline, phrase
from statute.versions import VERSIONS, version
from statute.versions.basis import 以上, 未満

HOME, PAID = facts.日本国内に住所を有する, facts.保険料納付済


@pytest.mark.parametrize(
    "rule, english, japanese",
    [
        (以上(20) & 未満(60), "aged 20 or over and under 60", "20歳以上かつ60歳未満"),
        (~HOME, "does not live in Japan", "「日本国内に住所を有する」に該当しない"),
        (Days.since(date(2019, 5, 1)), "from 2019-05-01", "令和元年5月1日以後"),
        (~Months.since(date(2015, 6, 30)).later(1), "before 2015-07", "平成27年7月より前"),
        (facts.死亡日.exists, "there is a 死亡日", "死亡日がある"),
        (
            facts.前年の所得.配偶者 > 570_000,
            "the spouse's 前年の所得 is more than 570,000",
            "配偶者の前年の所得が570,000を超える",
        ),
        (
            (least(月数(PAID), 480) - 1) * 200,
            "((the least of the number of months of premium paid and 480) − 1) × 200",
            "（（「保険料納付済」の月数と480のうち最小のもの）−1）×200",
        ),
    ],
)
def test_a_rule_reads_in_both_languages(rule, english, japanese):
    assert phrase(rule.node) == english
    with speaking("ja"):
        assert phrase(rule.node) == japanese


def test_an_amended_provision_keeps_the_old_wording_for_earlier_days():
    old, new = (version(name).被扶養配偶者.node for name in ("pre_art7", "revised_art7"))
    with speaking("ja"):
        texts = [clause.text for clause in outline(new, old)]
    assert texts[0] == "令和2年4月1日以後" and texts[-1] == "それより前は、なお従前の例による"
    assert "「日本国内に住所を有する」又は「国内居住要件の例外」" in texts


@pytest.mark.parametrize("name", VERSIONS)
def test_no_machine_word_reaches_a_japanese_reader(name):
    law = version(name)
    with speaking("ja"):
        for provision in law.provisions():
            text = "".join(clause.text for clause in outline(law[provision].node))
            assert text and not any("a" <= letter <= "z" for letter in text), (provision, text)


def test_a_rule_that_doubles_at_each_step_stays_short():
    from statute.logic.graph import labelled
    from statute.logic.node import Label

    rule: Number = 月数(PAID)
    for _ in range(60):
        rule = least(rule + 1, rule * 2)
    assert len(phrase(rule.node)) < 400
    assert len(outline(labelled(Label("provision", "額"), rule.node))) <= MOST_CLAUSES + 1


def test_a_day_of_payment_reads_as_a_date():
    rule = version("current").保険料納付済.node
    text = " ".join(clause.text for clause in outline(rule))
    assert "2012-10-01 is no later than 納付日" in text
    assert "20,121,001" not in text
