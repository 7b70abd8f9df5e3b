tests:
  - name: keys are filtered, cleaned and given defaults
    processor:
      - key_value:
          source: q
          destination: q
          exclude_keys: [token]
          delete_key_regex: '^x-'
          whitespace: strict
          transform_key: capitalize
          normalize_keys: true
          remove_brackets: true
          skip_duplicate_values: true
          drop_keys_with_no_value: true
          default_values: {Lane: 1, Size: 0}
    input: [{event: {q: "x-size = (9)&token=t&flag&größe x=1&a=1&a=1&b=1&b=2&b=1&&=lost"}}]
    expect:
      out: [{q: {Size: "9", Gr__e_x: "1", A: "1", B: ["1", "2"], Lane: 1}}]

  - name: a null destination merges, and overwrite_if_destination_exists spares fields
    processor:
      - key_value: {source: q, destination: null, include_keys: [a, b.c], overwrite_if_destination_exists: false}
    input: [{event: {a: old, q: "a=1&b.c=2&d=3"}}]
    expect:
      out: [{a: old, q: "a=1&b.c=2&d=3", b.c: "2"}]

  - name: delimiters are sets of characters, patterns or literal text
    processor:
      - key_value: {source: a, destination: a, field_split_characters: '|\s^', value_split_characters: ":-"}
      - key_value: {source: b, destination: b, field_delimiter_regex: ';+', field_split_characters: "", key_value_delimiter_regex: '=>?'}
      - key_value: {source: c, destination: c, field_delimiter: "||", key_value_delimiter: "::"}
    input: [{event: {a: "p:1|q-2 r:3^s:4", b: "p=>1;;q=2", c: "p::1|2||q:r::3"}}]
    expect:
      out: [{a: {p: "1", q: "2", r: "3", s: "4"}, b: {p: "1", q: "2"}, c: {p: "1|2", "q:r": "3"}}]

  - name: a repeated character is one delimiter
    processor:
      - key_value: {source: q, destination: q, field_split_characters: "&&", value_split_characters: "=="}
    input: [{event: {q: "a==1&&b=2&c==3"}}]
    expect:
      out: [{q: {a: "1", b: "2", c: "3"}}]

  - name: recursive reads brackets as nested pairs
    processor:
      - key_value: {source: q, destination: q, recursive: true}
    input: [{event: {q: "a=[b=1&c=(d=2&e=<f=3>)]&g = 4&h=(x)y&i="}}]
    expect:
      out: [{q: {a: {b: "1", c: {d: "2", e: {f: "3"}}}, g: "4", h: (x)y, i: ""}}]

  - name: grouping keeps brackets, escaped quotes, URLs and literals whole
    processor:
      - key_value: {source: q, destination: q, field_split_characters: " ,", value_grouping: true, string_literal_character: '"'}
    input: [{event: {q: 'a=[1, 2] "x y=z" b="p \" q",c=https://h/a,b  d=(open end'}}]
    expect:
      out: [{q: {a: "[1, 2]", '"x y=z"': null, b: '"p \" q"', c: "https://h/a,b", d: (open end}}]

  - name: strict grouping fails on an open quote
    processor:
      - key_value: {value_grouping: true, strict_grouping: true}
    input: [{text: 'a="1&b=2'}]
    expect:
      dlq: [{step: key_value, failure: 'a " is never closed'}]

  - name: two kinds of delimiter are refused
    processor:
      - key_value: {field_split_characters: ",", field_delimiter: ";"}
    invalid: give only one of

  - name: a group that is never closed ends before the next pair
    processor:
      - key_value: {source: q, destination: q, field_split_characters: " ,", value_grouping: true}
    input:
      - event: {q: "note=(late again, deck=2 gate=B"}
      - event: {q: 'note="cut sho deck=2'}
      - event: {q: "rule=age<12 deck=2"}
      - event: {q: "note=(late bay=(far end) deck=2"}
      - event: {q: 'note=[see "gate=B now" soon deck=2'}
    expect:
      out:
        - q: {note: (late again, deck: "2", gate: B}
        - q: {note: '"cut sho', deck: "2"}
        - q: {rule: age<12, deck: "2"}
        - q: {note: (late, bay: (far end), deck: "2"}
        - q: {note: '[see "gate=B now" soon', deck: "2"}

  - name: a URL ends at a tab or a line break
    processor:
      - key_value: {source: q, destination: q, field_split_characters: '\s', value_grouping: true}
    input: [{event: {q: "from=http://h/a\tto=https://h/b\ndeck=2"}}]
    expect:
      out: [{q: {from: "http://h/a", to: "https://h/b", deck: "2"}}]

  - name: recursive keeps the pairs after an open bracket, and every value of a repeated key
    processor:
      - key_value: {source: q, destination: q, recursive: true}
    input: [{event: {q: "trip=[stop=1&stop=2]&note=(late&deck=2"}}]
    expect:
      out: [{q: {trip: {stop: ["1", "2"]}, note: (late, deck: "2"}}]
