"""Which articles are modelled. The status follows from the citations in the rules."""

from typing import Literal, NamedTuple

from statute.language import Phrase
from statute.versions import HISTORY
from statute.versions.citations import spans_of

__all__ = ["Article", "articles"]

Coverage = Literal["modelled", "partly", "not"]


class Article(NamedTuple):
    """`rules` are the provisions, figures and modules that cite it; `gap` is what they omit."""

    number: str
    subject: Phrase
    status: Coverage
    rules: tuple[str, ...]
    gap: Phrase | None


# Number | subject | 見出し | what is left out | 対象外. A range stands for articles with no rule.
_TABLE = """
1条〜4条の3|Purpose, administration, financial balance|目的、管掌、財政の均衡
5条|Paid and exempt periods|用語の定義
6条|Division of duties|事務の区分
7条|The three categories|被保険者の資格
8条|Acquisition|資格取得の時期
9条|Loss|資格喪失の時期
10条|Voluntary withdrawal (repealed in 2017)|任意脱退（2017年に削除）
11条|Insured months|被保険者期間の計算
11条の2|The category of a month|種別の変更があった月
12条〜13条|Notifications|届出
14条|The ledger|国民年金原簿
14条の2〜14条の5|Correcting the ledger|原簿の訂正
15条|Kinds of benefit|給付の種類
16条|Awards|裁定
16条の2|The adjustment period|調整期間|Its end is estimated by the projection|終了年度は推計による
17条|Rounding|端数処理
18条|Months and dates of payment|支給期間及び支払期月|Arrears after a late award|裁定の遅れによる随時払
18条の2|Fractions paid in February|二月期支払の加算
18条の3〜19条|Presumed death; unpaid pension|死亡の推定、未支給年金
20条|Concurrent pensions|併給の調整
20条の2〜25条|Suspension on request, recovery, protection|申出による支給停止、支払の調整、受給権の保護
26条|Old-age right|老齢基礎年金の支給要件
27条|Old-age amount|老齢基礎年金の額
27条の2|Revision by wages|改定率の改定|The indices are given, not derived from statistics|変動率は所与
27条の3|Revision from 68|基準年度以後の改定
27条の4|マクロ経済スライド|調整期間の特例|調整率 is given|調整率は所与
27条の5|The same from 68|基準年度以後の調整期間の特例
27条の6|Children's addition|子の加算|Its suspension is a fact|支給停止は記録による
28条|Deferral|支給の繰下げ
29条|End of the old-age right|失権
29条の2|Its suspension beside the spouse's addition|加算額の支給停止|It is a fact|記録による
30条|Disability right|障害基礎年金の支給要件
30条の2|Later worsening|事後重症
30条の3|Combined disabilities|基準障害
30条の4|First visit before 20|20歳前傷病
31条〜32条|Two disabilities|障害の併合
33条|Disability amount|障害基礎年金の額
33条の2|Children's addition|子の加算|A child's marriage or adoption|子の婚姻・養子縁組
34条|Change of grade|額の改定|Examinations and claims: the grade is a fact|診査と請求（等級は原簿の事実）
35条|End of the disability right|失権
36条|Suspension|支給停止|Workers' compensation; other disabilities|障害補償、その他障害
36条の2|Suspension after a first visit before 20|20歳前傷病の支給停止|Workers' compensation and the like|労災年金等
36条の3|Its income test|20歳前傷病の所得制限
36条の4|Relief from that test after a disaster|被災時の特例
36条の5|Suspension of the children's addition|加算額の支給停止|It is a fact|記録による
37条|Survivors' right|遺族基礎年金の支給要件
37条の2|Who survives|遺族の範囲|A spouse apart from the children|子と生計を別にする配偶者
38条|Survivors' amount|遺族基礎年金の額
39条|The spouse's addition|配偶者の加算
39条の2|The children's addition|子の加算|Each child's share|各人の額
40条|End of the survivors' right|失権|A child's marriage or adoption|子の婚姻・養子縁組
41条|Suspension|支給停止|Workers' compensation|遺族補償
41条の2〜42条|Missing survivors|所在不明
43条|付加年金: right|付加年金の支給要件
44条|付加年金: amount|付加年金の額
45条|A dissolved Fund|基金の解散
46条|付加年金: deferral|付加年金の繰下げ
47条|付加年金: suspension|付加年金の支給停止
48条|付加年金: end|付加年金の失権
49条|Widow's right|寡婦年金の支給要件
50条|Widow's amount|寡婦年金の額
51条|End of the widow's right|寡婦年金の失権|Adoption|養子縁組
52条|Suspension for workers' compensation|寡婦年金の支給停止
52条の2|Lump sum: right|死亡一時金の支給要件
52条の3|Lump sum: who takes it|遺族の範囲及び順位|The order among relatives|順位
52条の4|Lump sum: amount|死亡一時金の額
52条の5|Lump sum after a Fund is dissolved|基金が解散した場合の死亡一時金
52条の6|Lump sum or widow's pension|支給の調整
53条〜84条|Forfeiture, reserves|給付の制限、積立金
85条|The state's share|国庫負担|Only the finance models read it|財政モデルだけが用いる
86条|Costs of administration|事務費の交付
87条|Premiums|保険料|The rate is given|改定率は所与
87条の2|Additional premiums|付加保険料
88条|Duty to pay|納付義務|Liability of the householder and spouse|世帯主・配偶者の連帯納付義務
88条の2|Exemption around a birth|産前産後免除
88条の3|Exemption for child care|育児期間免除|Month-end due dates|月末の予定日
89条|Statutory exemption|法定免除|Other disability pensions are a fact|他の障害年金は記録による
90条|Full exemption|全額免除|Revocation; income is a fact|取消し（所得は原簿の事実）
90条の2|Partial exemption|一部免除
90条の3|Students|学生納付特例
91条|Due date|納期限
92条〜92条の6|Ways to pay|納付方法
93条|前納|前納|Refunds of what was prepaid|前納した保険料の還付
94条|追納|追納|Surcharges outside FY2013 to FY2026|2013〜2026年度以外の加算率
94条の2〜101条の2|Contributions of other schemes, collection, appeals|拠出金、徴収、不服申立て
102条|Time limits|時効|Those on the right itself and on the lump sum|基本権と死亡一時金の時効
103条〜148条|Miscellany, penalties, the Funds|雑則、罰則、国民年金基金
附則3条|Employees from 65|被保険者の資格の特例|A right from other months is a fact|他の期間による受給権は記録による
附則5条|Voluntary cover|任意加入|Periods past 480 months; a resident's demand|480月到達後の期間、督促の期限
附則7条の3|Late notice of category 3|第3号の届出の特例
附則9条|合算対象期間|支給要件の特例
附則9条の2|Early claims|支給の繰上げ
附則9条の2の2|Partly early claims|一部繰上げ
附則9条の2の3|What an early claim bars|障害基礎年金等の特例
附則9条の2の4|Concurrence before 65|併給調整の特例
附則9条の3の2|Lump sum on leaving Japan|脱退一時金|Earlier claims must be on record|前の請求は記録による
S60-34附則1条|Start of the present scheme|施行期日
S60-34附則8条|Months before April 1986|旧法の期間|Other 合算対象期間 is a fact|他の合算対象期間は記録による
S60-34附則12条|Shorter qualifying periods|資格期間の短縮特例|Items 5 to 20 are a fact|5号以下は記録による
S60-34附則13条|加入可能年数|加入可能年数
S60-34附則14条|振替加算|振替加算|A spouse's disability pension is a fact|配偶者の障害厚生年金は記録による
S60-34附則15条|振替加算 alone|振替加算のみの年金|That it cannot be deferred|繰下げができないこと
S60-34附則16条|Its suspension|振替加算の支給停止
S60-34附則18条|A right after 65|65歳以後の受給権
S60-34附則20条|The last-year test|直近1年の納付要件
S60-34附則21条|The contribution tests before May 1991|1991年4月以前の納付要件
S60-34附則25条|障害福祉年金 becomes the disability pension|従前の障害福祉年金
H1-86附則4条|Students before April 1991|学生の合算対象期間
H6-95附則7条|Early claims by those born before April 1941|繰上げの経過措置
H6-95附則11条|Voluntary cover from 65|特例任意加入
H16-104附則17条|Deferral and rights before April 2005|繰下げの経過措置
H16-104附則19条|納付猶予|納付猶予
H16-104附則22条|The end of voluntary cover at 480 months|任意加入の480月上限
H22-27附則2条|Children after a disability award|子の加算の経過措置
H23-93附則2条|後納 for ten years|10年後納
H24-62附則6条|Late requests to defer|繰下げの経過措置
H24-62附則8条|Husbands as survivors|遺族基礎年金の経過措置
H24-62附則10条|Unpaid voluntary months|任意加入の未納期間
H24-62附則11条|The same, before April 2014|同（2014年3月以前）
H24-62附則12条|The same, before April 1986|同（1986年3月以前）
H26-64附則10条|後納 for five years|5年後納
R2-40附則3条|Widows: deaths from April 2021|寡婦年金の経過措置
R2-40附則7条|Who has 5年前みなし|みなし繰下げの経過措置
R7-74附則1条|Employees' months from 65, for survivors|65歳以後の厚生年金期間
R7-74附則4条|Children's additions|加算の経過措置|Suspension is a fact|支給停止は記録による
R7-74附則5条|Deferral beside 遺族厚生年金|繰下げの経過措置
R7-74附則6条|Children who live with a parent|遺族基礎年金の支給停止の経過措置
R7-74附則7条|The lump sum: deaths from April 2028|死亡一時金の経過措置
"""

# What is written as code and not as a provision.
_MODULES = {
    "statute.ledger": ("14条",),
    "給付": ("15条",),
    "加算が停止される子の数": ("36条の5",),
    "statute.versions.revision": ("27条の2", "27条の3", "27条の4", "27条の5"),
    "statute.simulate": ("91条", "94条", "102条"),
}


def cited_in(citation: str, known: list[str]) -> list[str]:
    """The articles of the Act in a citation; `known` gives the order that ranges run in."""
    found: list[str] = []
    for span in spans_of(citation):
        if span.first.in_the_act:
            ends = str(span.first), str(span.last)
            ranged = set(ends) <= set(known)
            found += (
                known[known.index(ends[0]) : known.index(ends[1]) + 1]
                if ranged
                else dict.fromkeys(ends)
            )
    return found


def citing() -> dict[str, list[str]]:
    """By article, the names of what cites it in any version of the law."""
    known = [line.partition("|")[0] for line in _TABLE.split("\n")]
    names: dict[str, dict[str, None]] = {}
    for law in HISTORY:
        cited = {name: each.citation for name, each in law.provisions().items()}
        cited |= {name: each.citation for name, each in law.figures().items()}
        for name, citation in cited.items():
            for number in cited_in(citation, known):
                names.setdefault(number, {})[name] = None
    for module, numbers in _MODULES.items():
        for number in numbers:
            names.setdefault(number, {})[module] = None
    return {number: list(found) for number, found in names.items()}


def articles() -> list[Article]:
    """The Act's main provisions in order, then the supplementary ones that bear on a result."""
    rules, table = citing(), []
    for line in _TABLE.strip().split("\n"):
        number, en, ja, *omitted = line.split("|")
        names, gap = tuple(rules.get(number, ())), Phrase(*omitted) if omitted else None
        status: Coverage = "not" if not names else "partly" if gap else "modelled"
        table.append(Article(number, Phrase(en, ja), status, names, gap))
    return table
