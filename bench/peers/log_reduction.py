"""Logarithmic reduction in NumPy. Reads the blocks down, local and up as JSON, and prints G's first row."""
import json
import sys
import time

import numpy as np

down, local, up = (np.array(block) for block in json.load(sys.stdin))
identity = np.eye(len(local))


def first_passage():
    rise, fall = np.hsplit(np.linalg.solve(-local, np.hstack([up, down])), 2)
    g, reach = fall.copy(), rise.copy()
    while np.abs(1 - g.sum(axis=1)).max() > 1e-12:
        stay = identity - rise @ fall - fall @ rise
        rise, fall = np.hsplit(np.linalg.solve(stay, np.hstack([rise @ rise, fall @ fall])), 2)
        g += reach @ fall
        reach = reach @ rise
    return g


times = []
for _ in range(5):
    start = time.process_time()
    result = first_passage()
    times.append(time.process_time() - start)
print(json.dumps({"seconds": min(times), "firstRow": result[0].tolist()}))
