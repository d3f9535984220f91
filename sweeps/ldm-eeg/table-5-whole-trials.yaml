# With whole film clips held out: two of each class are the test.
name: ldm-eeg-table-5-whole-trials
extends: table-5.yaml
split: {by: trial, stratified: true, allow-leakage: false}
report: {published: none, beside: table-5.yaml}
