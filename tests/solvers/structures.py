"""Structures as a learner would write them, right and wrong."""

import heapq
from math import inf


class Offers:
    def __init__(self, search):
        self.search = search
        self.best = dict.fromkeys(range(len(search.points)), (inf, None))

    def price(self, u, v):
        return self.search.d[u] + self.search.fare(u, v)

    def move(self, v):
        del self.best[v]
        for q in self.best:
            if (price := self.price(v, q)) < self.best[q][0]:
                self.best[q] = (price, v)

    def cheapest_pair(self):
        v = min(self.best, key=lambda q: self.best[q][0])
        return None if self.best[v][1] is None else (self.best[v][1], v)

    def queue(self):
        return [(u, q) for q, (_, u) in self.best.items() if u is not None]


class Prim(Offers):
    def price(self, u, v):
        return self.search.fare(u, v)


class OnEdges:
    def __init__(self, search):
        self.search = search
        self.neighbours = {p: [] for p in range(len(search.points))}
        for p, q in search.delaunay_edges():
            self.neighbours[p].append(q)
            self.neighbours[q].append(p)
        self.heap = []

    def move(self, v):
        for q in self.neighbours[v]:
            heapq.heappush(self.heap, (self.search.d[v] + self.search.fare(v, q), v, q))

    def cheapest_pair(self):
        while self.search.d[self.heap[0][2]] < inf:
            heapq.heappop(self.heap)
        return self.heap[0][1:]
