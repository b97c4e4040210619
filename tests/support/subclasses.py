"""A user's subclasses. The stored pickles name them, so they stay here."""

import variates as vs


class OwnNormal(type(vs.norm)):
    def _rvs(self, size=None, random_state=None):
        return random_state.standard_normal(size)


class Tripled(type(vs.gamma)):
    def _rvs(self, a, size=None, random_state=None):
        return 3 * super()._rvs(a, size=size, random_state=random_state)


class OwnSphere(type(vs.uniform_direction)):
    def _rvs(self, dim, size, random_state, method):
        return 2 * super()._rvs(dim, size, method=method, random_state=random_state)


class OwnFrozen(type(vs.gamma(1))):
    def rvs(self, size=None, random_state=None):
        return -super().rvs(size, random_state)
