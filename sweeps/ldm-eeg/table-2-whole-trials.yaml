# With whole film clips held out: two of each class are the test.
name: ldm-eeg-table-2-whole-trials
extends: table-2.yaml
split: {by: trial, stratified: true, allow-leakage: false}
report: {published: none, beside: table-2.yaml}
