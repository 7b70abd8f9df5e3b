tests:
  - name: grouping is not misled by apostrophes, units, escaped backslashes or nested brackets
    processor:
      - key_value: {source: q, destination: q, field_split_characters: " ", value_grouping: true}
    input:
      - event: {q: "dish=chef's side=café's size=12\" note='no salt=1' tip="}
      - event: {q: 'dir="D:\\" gap= ok=1'}
      - event: {q: 'body={"a": {"b": 1}, "c": 2} call=f(g(1) 2) odd=(x ( y) ok=1'}
    expect:
      out:
        - q: {dish: "chef's", side: "café's", size: '12"', note: "'no salt=1'", tip: ""}
        - q: {dir: '"D:\\"', gap: "", ok: "1"}
        - q: {body: '{"a": {"b": 1}, "c": 2}', call: f(g(1) 2), odd: (x ( y), ok: "1"}

  - name: a quote opens a value after a delimiter of any script
    processor:
      - key_value: {source: q, destination: q, field_split_characters: " ", value_split_characters: "：", value_grouping: true}
    input: [{event: {q: 'a："x y" b：2'}}]
    expect:
      out: [{q: {a: '"x y"', b: "2"}}]

  - name: csv reads a quoted line break, and does not remove rows that it has not read
    processor:
      - csv: {column_names: [bay, note], delete_source: true}
    input: [{event: {message: "4,\"wet,\n\"\"slow\"\"\"\r\n"}}, {event: {message: "4,dry\n5,wet"}}]
    expect:
      out: [{bay: "4", note: "wet,\n\"slow\""}]
      dlq: [{step: csv, document: {message: "4,dry\n5,wet"}, attributes: {reason: invalid_csv}}]

  - name: a byte-order mark inside a field or a table is skipped
    files: {bays.csv: "\uFEFFbay,side\r\n4,north\r\n"}
    processor:
      - csv: {source: row, column_names: [bay], delete_source: true}
      - parse_json: {source: body, destination: body}
      - enrich: {source: bay, target: place, file: bays.csv, column: bay}
    input: [{event: {row: "\uFEFF\"4\"", body: "\uFEFF[{\"n\": 1}]"}}]
    expect:
      out: [{bay: "4", body: [{n: 1}], place: {side: north}}]

  - name: dissect and grok keep their places around empty and inline captures
    processor:
      - dissect: {map: {line: "%{deck};%{cabin};%{rest}"}}
      - grok: {match: {rest: ['(?s)(?<guest_count>\d+) %{GREEDYDATA:wish}']}}
    input: [{event: {line: "B;;2 late\ndinner"}}]
    match: subset
    expect:
      out: [{deck: B, cabin: "", guest_count: "2", wish: "late\ndinner"}]

  - name: XML keeps CDATA and the zeros of repeated elements
    processor:
      - parse_xml: {delete_source: true}
    input: [{event: {message: "<trip><rule><![CDATA[age > 3 & <12]]></rule><stop>01</stop><stop>02</stop></trip>"}}]
    expect:
      out: [{rule: "age > 3 & <12", stop: ["01", "02"]}]

  - name: a byte-order mark is no part of the first key, name or field
    processor:
      - key_value: {source: pairs, destination: pairs}
      - csv: {source: row, destination: row, column_names_source_key: header}
      - dissect: {map: {line: "%{deck};%{cabin}", marked: "\uFEFF%{gate}"}, delete_source: true}
    input: [{event: {pairs: "\uFEFFbay=4", header: "\uFEFFside", row: north, line: "\uFEFFB;12", marked: "\uFEFFG2"}}]
    expect:
      out: [{pairs: {bay: "4"}, row: {side: north}, deck: B, cabin: "12", gate: G2}]

  - name: the parsers of known logs skip a byte-order mark
    processor:
      - parse_route53: {source: query, destination: query}
      - parse_postgres: {source: database, destination: database}
      - parse_waf: {source: request, destination: request}
      - grok_library: {}
    input:
      - event:
          query: "\uFEFF1.0 2025-06-02T08:00:00Z Z1 ferry.example A NOERROR UDP OSL50 203.0.113.4 -"
          database: "\uFEFF2025-06-02 08:00:00 UTC::@:[7]:LOG: ready"
          request: "\uFEFF{\"action\": \"ALLOW\"}"
          source: python
          message: "\uFEFFINFO:dock:moored"
    match: subset
    expect:
      out: [{query: {version: 1.0}, database: {processId: "7"}, request: {action: ALLOW}, message: {level: INFO}}]

  - name: dissect finds an empty field between tabs, unless it is told that they pad
    processor:
      - dissect: {map: {row: "%{deck}\t%{cabin}\t%{wish}", padded: "%{gate->}\t%{ship}"}, delete_source: true}
    input: [{event: {row: "B\t\tlate\tdinner", padded: "G2\t\t MS-4"}}, {event: {row: "\t\t"}}]
    expect:
      out: [{deck: B, cabin: "", wish: "late\tdinner", gate: G2, ship: MS-4}, {deck: "", cabin: "", wish: ""}]
