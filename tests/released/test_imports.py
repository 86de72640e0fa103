"""Every import that the README, the docs and the examples of commit 983f22b show still works."""

from importlib import import_module

import pytest

RELEASED = {
    "properties.change": "whole_change",
    "properties.claims": "Claim Outcome Verdict check_claims",
    "properties.diff": "Difference diff_versions",
    "properties.findings": "check_findings findings",
    "properties.gate": "GateResult Status declare run_gate",
    "properties.intents": "Estimated anything_changes intent_claims intent_estimates",
    "properties.operations": "operation_claims",
    "properties.rivals": "compare_rivals",
    "properties.settings": "Settings",
    "properties.suite": "claims_for",
    "statute.batch": "Column Lives evaluate_many open_population write_lives",
    "statute.bill": "comparison_rows write_bill",
    "statute.cluster": "dask_client",
    "statute.drafts": "Intent amending base_of load_version",
    "statute.drift": "ArticleDrift Drift text_drift",
    "statute.errors": "CheckerError InputError RuleError StatuteError",
    "statute.evaluate": "Spells Steps Value evaluate to_json value_of 充足リスト",
    "statute.impact": "Chart Column Estimate Headline Series Table",
    "statute.impact.behaviour": "Outcome Settings behaviour_estimate simulate",
    "statute.impact.financing": "Financing finance financing_estimate required_premium",
    "statute.impact.fund": """
        Entry Holding Plan Pricing Request bonus_pension crude_withdrawal death_lump_sum entry
        estimate_fund monthly_premium pension_at plan premium_change
    """,
    "statute.impact.population": """
        PopulationImpact ledger_impact population_impact synthetic_lives
    """,
    "statute.impact.projection": "Outlook Projection project projection_estimate",
    "statute.impact.summary": """
        FinanceImpact Finances StateCost cost_sentence finance_impact state_cost
    """,
    "statute.ledger": """
        FACTS Fact Findings Ledger Row check_file read_ledgers read_rows row to_csv
    """,
    "statute.ledger.dates": "Period parse_date parse_month parse_period wareki wareki_month",
    "statute.ledger.facts": """
        ひとり親 世帯主が本人以外 主に第二号被保険者の収入により生計維持 付加保険料納付済 仮定の期間
        任意加入 保険料免除_学生 保険料全額免除 保険料半額免除 保険料四分の一免除
        保険料四分の三免除 保険料法定免除 保険料産前産後免除 保険料納付済 保険料納付猶予 出産予定月
        初診日 前年の所得 加算対象の子の数 厚生年金を選択 厚生年金保険の被保険者
        厚生年金保険法老齢等受給可能 合算対象期間の記録 国内居住要件の例外 国民年金基金の加入員
        多胎妊娠 天災等 婚姻日 子が父母と生計を同じくする 子の出生月 子を養育 学生等 寡婦
        寡婦年金の受給権者 寡婦年金を選択 扶養親族等の数 支給繰下げ申出日 施設に入所している
        日本国内に住所を有する 日本国籍を有しない 死亡日 残余の額納付済 生年月日
        生活扶助を受けている 生活扶助以外の扶助 生計を同じくする遺族がいる 症状固定日
        第二号被保険者の配偶者 老齢基礎年金を選択 老齢基礎年金請求日 追納済 適用除外者
        遺族厚生年金の受給権者 遺族基礎年金の受給権者 遺族基礎年金を選択 配偶者がいる 配偶者が妻
        配偶者の再婚日 配偶者の死亡日 配偶者の生年月日 配偶者の生計を維持 障害厚生年金の受給権者
        障害基礎年金の受給権者 障害基礎年金を選択 障害基礎年金請求日 障害等級一級 障害等級二級
        障害者
    """,
    "statute.ledger.importers": "Imported import_records",
    "statute.ledger.text": "decode detect_encoding normalise parse_number",
    "statute.logic": """
        Date Days Expr Figure Monthly Months NEVER NO_DAYS NO_MONTHS Number
        Rules Truth Unit after all_of any_of before between choose date_figure
        earliest figure greatest latest least provision rounded 初めて成立 属月 年齢到達日
        成立に至る 月内で最後に成立 月数 期間 期間2 期間3 過去に成立
    """,
    "statute.logic.wording": "outline phrase",
    "statute.prove": "Answer Budget Cost Decision find_ledger",
    "statute.simulate": "Applied Month OPERATIONS Refused Step apply parse_step schedule",
    "statute.spreadsheet": "FORMULA_START escape_cell unescape_cell write_table",
    "statute.versions": """
        Book Current HEADLINE HISTORY PostH16 PreArt7 PreH16 RevisedArt7 VERSIONS Version
        version
    """,
    "statute.versions.basis": "到達日",
    "statute.versions.book.art20": "AsTheBookReads WithTheProviso choice_is_honoured",
    "statute.versions.pre_h16.art18_payment": "期月の支払額 給付",
    "statute.versions.revision": "INDICES Indices Revision revise revisions",
    "strategies": """
        adversarial_ledgers births careers households ledgers ledgers_from life_events
        realistic_ledgers spells
    """,
}


@pytest.mark.parametrize("module", RELEASED)
def test_a_released_module_has_its_released_names(module):
    imported = import_module(module)
    assert [name for name in RELEASED[module].split() if not hasattr(imported, name)] == []
