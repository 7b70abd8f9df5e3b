tests:
  - name: columns are numbered from 1 and quotes protect the delimiter
    processor:
      - csv: {}
    input: [{text: '1,"a, b","say ""hi"""'}]
    expect:
      out: [{message: '1,"a, b","say ""hi"""', column1: "1", column2: "a, b", column3: 'say "hi"'}]

  - name: missing column names are generated and spare ones are left out
    processor:
      - csv: {column_names: [name, date]}
      - delete_entries: {with_keys: [message]}
    input: [{text: 'lathe, 3 March,50'}, {text: 'only'}]
    expect:
      out: [{name: lathe, date: " 3 March", column3: "50"}, {name: only}]

  - name: a header on the event wins over column_names and is then deleted
    processor:
      - csv: {column_names_source_key: header, column_names: [p, q, r]}
      - delete_entries: {with_keys: [message]}
    input: [{event: {message: "1,2,3", header: "a,b"}}, {event: {message: "1,2,3"}}]
    expect:
      out: [{a: "1", b: "2", column3: "3"}, {p: "1", q: "2", r: "3"}]

  - name: the header can be an array and can be kept
    processor:
      - csv: {column_names_source_key: column_names, delete_header: false}
    input: [{event: {message: "lathe, 3 March,50", column_names: [name, date, age]}}]
    expect:
      out:
        - {message: "lathe, 3 March,50", column_names: [name, date, age], name: lathe, date: " 3 March", age: "50"}

  - name: tabs, another quote character and another source
    processor:
      - csv: {source: row, delimiter: "\t", quote_character: "'", column_names: [a, b], delete_source: true}
    input: [{event: {row: "'p\tq'\tr"}}]
    expect:
      out: [{a: "p\tq", b: r}]

  - name: the newline codec can put the header on every event
    config:
      main:
        source: {kafka: {topic: in, codec: {newline: {header_destination: heading}}}}
        processor: [{csv: {delimiter: " ", column_names_source_key: heading}}]
        sink: [{kafka: {topic: out}}]
    input: [{text: "id name email\n123 Till till@shop.example\n456 Dock dock@shop.example"}]
    expect:
      out:
        - {message: "123 Till till@shop.example", id: "123", name: Till, email: "till@shop.example"}
        - {message: "456 Dock dock@shop.example", id: "456", name: Dock, email: "dock@shop.example"}

  - name: a second column of one name goes by its number
    processor:
      - csv: {source: row, column_names_source_key: head, delete_source: true}
    input: [{event: {head: "port,time,port", row: "Kiel,09:15,Oslo"}}]
    expect:
      out: [{port: Kiel, time: "09:15", column3: Oslo}]
