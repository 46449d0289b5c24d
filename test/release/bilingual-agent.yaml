# The second agent leaves her long cases to take short calls once t1 of them are present.
# This is the setting of figure 7.6 of Osogami (2005), with the long cases at load 0.4.
name: bilingual agent
policy: { type: beneficiary-donor, rule: t1, t1: 5 }
classes:
  - name: calls
    rate: 1.15
    size: { type: exponential, mean: 1 }
  - name: cases
    rate: 0.025
    size: { type: exponential, mean: 16 }
