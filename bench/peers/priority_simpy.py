"""Two preemptive classes on two servers at load 0.8, in SimPy. Usage: priority_simpy.py JOBS"""
import json
import random
import sys
import time

import simpy

JOBS = int(sys.argv[1])
random.seed(1)
env = simpy.Environment()
servers = simpy.PreemptiveResource(env, capacity=2)
totals, counts = [0.0, 0.0], [0, 0]
enough = env.event()


def job(rank):
    arrived, work = env.now, random.expovariate(1)
    while work > 0:
        with servers.request(priority=(rank, arrived)) as turn:
            began = None
            try:
                yield turn
                began = env.now
                yield env.timeout(work)
                work = 0
            except simpy.Interrupt:
                work -= 0 if began is None else env.now - began
    totals[rank] += env.now - arrived
    counts[rank] += 1
    if sum(counts) == JOBS:
        enough.succeed()


def source(rank):
    while True:
        yield env.timeout(random.expovariate(0.8))
        env.process(job(rank))


for each in (0, 1):
    env.process(source(each))
start = time.process_time()
env.run(until=enough)
speed = JOBS / (time.process_time() - start)
print(json.dumps({"jobsPerCpuSecond": speed, "meanResponse": [t / n for t, n in zip(totals, counts)]}))
