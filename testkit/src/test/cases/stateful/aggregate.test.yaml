tests:
  - name: remove_duplicates passes the first of each group, and groups a missing key as null
    processor:
      - aggregate: {identification_keys: [door], action: {remove_duplicates: }, group_duration: 30s}
    input: [{event: {door: 1, n: 1}}, {event: {door: 1, n: 2}}, {event: {n: 3}}, {event: {n: 4}}, {advance: 31s}, {event: {door: 1, n: 5}}]
    expect:
      out: [{door: 1, n: 1}, {n: 3}, {door: 1, n: 5}]

  - name: put_all can pass its events too, and tags what it makes
    config:
      main:
        source: {kafka: {topic: in}}
        processor:
          - aggregate: {identification_keys: [k], action: put_all, output_unaggregated_events: true, aggregated_events_tag: merged}
        sink: [{kafka: {topic: out, tags_target_key: tags}}]
    input: [{event: {k: 1, a: 1}}, {event: {k: 1, a: 2, b: 2}}, {advance: 3m}]
    expect:
      out: [{k: 1, a: 1, tags: []}, {k: 1, a: 2, b: 2, tags: []}, {k: 1, a: 2, b: 2, tags: [merged]}]

  - name: append gathers values once they differ
    processor:
      - aggregate: {identification_keys: [k], action: {append: {keys_to_append: [k, a, b]}}}
    input: [{event: {k: 1, a: 1, c: 1}}, {event: {k: 1, a: 1, b: [x], c: 2}}, {event: {k: 1, a: 2, b: y}}, {advance: 3m}]
    expect:
      out: [{k: 1, a: [1, 2], b: [x, y], c: 1}]

  - name: count as plain fields, of events or of distinct values
    config:
      entry: {source: {kafka: {topic: in}}, sink: [{pipeline: events}, {pipeline: users}]}
      events:
        source: {pipeline: entry}
        processor: [{aggregate: {identification_keys: [k], action: {count: {output_format: raw}}}}]
        sink: [{kafka: {topic: events}}]
      users:
        source: {pipeline: entry}
        processor: [{aggregate: {identification_keys: [k], action: {count: {unique_keys: [user]}}}}]
        sink: [{kafka: {topic: users}}]
    input: [{event: {k: a, user: 1}}, {advance: 2s}, {event: {k: a, user: 1}}, {event: {k: a, user: 2}}, {advance: 3m}]
    match: subset
    expect:
      events: [{k: a, aggr._count: 3, aggr._start_time: "2024-01-01T00:00:00.000Z", aggr._end_time: "2024-01-01T00:00:02.000Z"}]
      users: [{k: a, kind: SUM, name: count, value: 2.0, isMonotonic: true}]

  - name: histogram puts a bound in the bucket above it, and fails what is no number
    processor:
      - aggregate:
          identification_keys: [k]
          action: {histogram: {key: took, buckets: [1, 0], record_minmax: true, units: s}}
    input: [{event: {k: a, took: 0.25}}, {event: {k: a, took: 1}}, {event: {k: a, took: slow}}, {event: {k: a, took: "0.5"}}, {advance: 3m}]
    match: subset
    expect:
      out: [{k: a, kind: HISTOGRAM, explicitBounds: [0.0, 1.0], bucketCountsList: [0, 2, 1], count: 3, sum: 1.75, min: 0.25, max: 1.0, unit: s}]
      dlq: [{step: aggregate, document: {took: slow}}]

  - name: rate_limiter drops past its rate
    processor:
      - aggregate: {identification_keys: [k], action: {rate_limiter: {events_per_second: 1, when_exceeds: drop}}}
    input: [{event: {k: a, n: 1}}, {event: {k: a, n: 2}}, {event: {k: b, n: 3}}, {advance: 1s}, {event: {k: a, n: 4}}]
    expect:
      out: [{k: a, n: 1}, {k: b, n: 3}, {k: a, n: 4}]

  - name: rate_limiter does not block
    processor:
      - aggregate: {identification_keys: [k], action: {rate_limiter: {events_per_second: 1}}}
    invalid: "when_exceeds: drop"

  - name: percent_sampler passes an exact share
    processor:
      - aggregate: {identification_keys: [k], action: {percent_sampler: {percent: 50}}}
    input: [{event: {k: a, n: 1}}, {event: {k: a, n: 2}}, {event: {k: a, n: 3}}, {event: {k: a, n: 4}}]
    expect:
      out: [{k: a, n: 2}, {k: a, n: 4}]

  - name: a metric's attributes keep group fields whose names the metric uses
    processor:
      - aggregate: {identification_keys: [name, pier], action: {histogram: {key: wait, buckets: [5], metric_name: waits}}}
    input: [{event: {name: board, pier: 4, wait: 7}}, {advance: 3m}]
    match: subset
    expect:
      out: [{name: waits, pier: 4, attributes: {name: board, pier: 4, waits_key: wait}}]

  - name: count covers the times that its events state, and fails one that is no time
    processor:
      - aggregate: {identification_keys: [k], action: {count: {start_time_key: from, end_time_key: to}}}
    input:
      - event: {k: a, from: "2023-05-01T10:00:00Z", to: 1682935500000}
      - event: {k: a, from: "2023-05-01T09:00:00Z", to: 1682935260}
      - event: {k: a, from: soon}
      - advance: 3m
    match: subset
    expect:
      out: [{value: 2.0, startTime: "2023-05-01T09:00:00Z", time: "2023-05-01T10:05:00Z"}]
      dlq: [{step: aggregate, document: {from: soon}}]

  - name: histogram as plain fields
    processor:
      - aggregate: {identification_keys: [k], action: {histogram: {key: wait, buckets: [5], output_format: raw}}}
    input: [{event: {k: a, wait: 7}}, {advance: 2s}, {event: {k: a, wait: 1}}, {advance: 3m}]
    expect:
      out:
        - {k: a, histogram_key: wait, aggr._buckets: [5.0], aggr._bucket_counts: [1, 1], aggr._count: 2, aggr._sum: 8.0,
           aggr._startTime: "2024-01-01T00:00:00.000Z", aggr._endTime: "2024-01-01T00:00:02.000Z", aggr._duration: 2000000000}

  - name: tail_sampler is refused with what to use
    processor:
      - aggregate: {identification_keys: [traceId], action: {tail_sampler: {percent: 5, wait_period: 5s}}}
    invalid: use the tail_sampling processor

  - name: a count of spans is a metric, unless it is plain fields
    config:
      entry:
        source: {kafka: {topic: in}}
        processor: [{add_entries: {entries: [{metadata_key: event_type, value: TRACE}]}}]
        sink: [{pipeline: metrics}, {pipeline: fields}]
      metrics:
        source: {pipeline: entry}
        processor:
          - aggregate: {identification_keys: [k], action: {count: {}}}
          - &type {add_entries: {entries: [{key: type, value_expression: getEventType()}]}}
        sink: [{kafka: {topic: metrics}}]
      fields:
        source: {pipeline: entry}
        processor: [{aggregate: {identification_keys: [k], action: {count: {output_format: raw}}}}, *type]
        sink: [{kafka: {topic: fields}}]
    input: [{event: {k: a}}, {advance: 4m}]
    match: subset
    expect:
      metrics: [{type: METRIC}]
      fields: [{type: TRACE}]
