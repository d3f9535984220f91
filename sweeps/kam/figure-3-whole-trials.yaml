# With whole film clips held out: a fold tests on 3, validates on 3 and trains on 9.
name: kam-figure-3-whole-trials
extends: figure-3.yaml
split: {by: trial, validation: 0.25, validation-first: false, allow-leakage: false}
report: {published: none, beside: figure-3.yaml}
