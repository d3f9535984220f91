# With whole film clips held out: a fold tests on 3, validates on 3 and trains on 9.
name: kam-table-1-whole-trials
extends: table-1.yaml
split: {by: trial, validation: 0.25, validation-first: false, allow-leakage: false}
report: {published: none, beside: table-1.yaml}
analyses: none
