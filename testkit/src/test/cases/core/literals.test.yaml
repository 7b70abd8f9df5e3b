tests:
  - name: a topic's template that is null is refused
    config:
      main:
        source: {kafka: {topic: in}}
        sink: [{kafka: {topic: "${null}"}}]
    invalid: the template holds null

  - name: a block of mapped addresses is the IPv4 block that it maps
    processor:
      - filter: {keep: 'cidrContains(/ip, "::ffff:10.1.0.0/112")'}
    input: [{event: {ip: "::ffff:10.1.1.9"}}, {event: {ip: "10.1.2.9"}}, {event: {ip: "::ffff:10.2.1.9"}}]
    expect:
      out: [{ip: "::ffff:10.1.1.9"}, {ip: "10.1.2.9"}]
