"""What a bill leaves to its drafter, and every reason for which it does."""

from typing import NamedTuple

from statute.language import Phrase


class ByHand(NamedTuple):
    """`subject` is the name of a figure or a rule, or the words at that place."""

    place: str
    subject: str
    reason: Phrase


NO_DAY = Phrase("The draft names no day to take effect.", "改正案に施行日がありません。")
NOT_WORDED = Phrase(
    "No instruction could be written for this change.", "この改正の改め文は作れませんでした。"
)
NO_TITLE = Phrase(
    "The file lacks this amending Act's title. Fill it in, or give that Act's own file.",
    "この改正法の題名がファイルにありません。題名を書き入れるか、その法律のファイルを指定してください。",
)

# Rules.
NEW_RULE = Phrase(
    "The draft adds this rule, and has no words for it under `text`.",
    "改正案が新設する規定ですが、`条文` に文言がありません。",
)
REWORDED = Phrase(
    "The draft rewords this rule. Under `text`, give this article's new words, or 現行どおり.",
    "改正案が改める規定を定める条です。`条文` に新しい文言か「現行どおり」と書いてください。",
)
EXEMPTION = Phrase(
    "This article still excuses categories 2 and 3 from any premium.",
    "この条が、第2号・第3号被保険者は保険料の納付を要しないと定めたままです。",
)
NO_TRANSITIONAL = Phrase(
    "The rule has no day or month to go by. Write its 経過措置 under `text`.",
    "適用の基準となる日や月が規定から決まりません。`条文` に「経過措置」を書いてください。",
)
STALE_REFERENCE = Phrase(
    "It refers to what the bill removes or renumbers.",
    "法律案が削除し、又は番号を改める規定を引用しています。",
)
ABOLISHED_TERM = Phrase(
    "It names what the draft abolishes.", "改正案が廃止するものの名称が残っています。"
)

# Figures.
NEW_FIGURE = Phrase(
    "The draft adds this figure, and no words under `text` state its value.",
    "改正案が新設する数値ですが、`条文` の文言にその値がありません。",
)
NOT_STATED = Phrase(
    "The words under `text` do not state the draft's value.",
    "`条文` の文言に、改正案の値がありません。",
)
COHORTS = Phrase(
    "The present value depends on the date of birth, so its table must be rewritten.",
    "現行の値が生年月日で異なるので、その表を書き改める必要があります。",
)
STAGES = Phrase(
    "These words cannot be read by stages or by birth, so the 附則 must provide for that.",
    "この字句は段階や生年月日に応じた読替えができないので、附則の定めが必要です。",
)
TEMPORARY = Phrase(
    "The value ends as the text has it, so the change needs a special provision for its time.",
    "最終的な値が今の条文と同じなので、期間を限った特例の規定が必要です。",
)
UNWRITABLE = Phrase(
    "The sentence cannot take the new value, and must be reworded or deleted.",
    "新しい値は今の文に収まらないので、書き改めるか削る必要があります。",
)
UNPLACED = Phrase(
    "Where the law states this figure is not recorded.",
    "この数値を定める箇所が登録されていません。",
)
BASE_BY_HAND = Phrase(
    "The base draft words this figure by hand, so the words to replace are not known.",
    "元の改正案がこの数値を手作業で改めるので、改める字句が分かりません。",
)
NO_WORDS = Phrase(
    "No single phrase states it, so the provision must be reworded.",
    "置き換えるだけで済む字句がないので、規定を書き改める必要があります。",
)
COMMENCEMENT = Phrase(
    "It is the day on which an earlier amendment took effect, and the Act does not state it.",
    "過去の改正の施行日であり、法律の条文には書かれていません。",
)
DELEGATED = Phrase(
    "The value is left to a rule or notice below this provision, which must be amended.",
    "値はこの規定から下位の定めに委ねられているので、そちらの改正が必要です。",
)
STATE_PART = Phrase(
    "The state's part of exempt months is a fraction that follows from it; work it out anew.",
    "免除期間の国庫負担の割合はこの数値と連動するので、計算し直す必要があります。",
)
EMPTY_RANGE = Phrase(
    "As amended it covers no age or period, so it must be reworded or deleted.",
    "改正後は該当する年齢や期間がなくなるので、書き改めるか削る必要があります。",
)
ONE_LIST = Phrase(
    "It applies the old-age pension's list of when a child ceases to count, with that age.",
    "子の加算が終わる事由に老齢基礎年金の規定を準用しているので、その年齢で終わってしまいます。",
)
ONE_PERIOD = Phrase(
    "It takes the survivors' qualifying period from Art. 26, and the two now differ.",
    "遺族基礎年金の資格期間を第二十六条によっていますが、改正後は二つの期間が異なります。",
)

# Texts.
NOT_IN_TEXT = Phrase(
    "The file is from before this article took effect. Use a later one to have it worded.",
    "この条の施行前の条文です。施行後の条文を使えば改め文を作れます。",
)
NO_ORDER = Phrase(
    "It is stated in the Order (政令). Give the Order's e-Gov file as a further text.",
    "政令の定めです。国民年金法施行令のファイルも条文として指定してください。",
)
NO_OTHER_LAW = Phrase(
    "It is stated in another law. Give that law's e-Gov file as a further text.",
    "他の法令の定めです。その法令のファイルも条文として指定してください。",
)
NO_AMENDING_ACT = Phrase(
    "It is in an amending Act's 附則, which the file lacks. Download the Act with all its 附則.",
    "改正法の附則の定めですが、ファイルにありません。改正法の附則を含む条文をダウンロードしてください。",
)
OTHER_EDITION = Phrase(
    "The file does not state the base's value here. Give this law as in force on the base's date.",
    "ファイルのこの箇所に改正前の値がありません。改正の元と同じ時点の条文を指定してください。",
)
