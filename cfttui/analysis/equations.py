"""The equations of a frame's free movements, as a narrow band."""

import numpy as np

from cfttui.analysis.model import Model
from cfttui.maths.arrays import Array

LEAST_PIVOT = 1e-11
MOST_DENSE = 200
"""Up to so many equations, a full triangle is quicker to solve with: LAPACK takes a band one case at a time."""


class Mechanism(Exception):
    def __init__(self, node: int, freedom: int) -> None:
        super().__init__(node, freedom)
        self.node, self.freedom = node, freedom


class Equations:
    """All that depends on the geometry alone, so that a search works it out once."""

    def __init__(self, model: Model) -> None:
        from scipy import linalg, sparse  # slow to import, and most projects have no frame
        from scipy.sparse.csgraph import reverse_cuthill_mckee

        self.model, self._lapack = model, linalg.lapack
        nodes, members = len(model.nodes), len(model.ends)
        # Where only hinges meet, a node's rotation means nothing.
        self.idle = np.zeros((nodes, 3), dtype=bool)
        self.idle[:, 2] = ~np.isin(np.arange(nodes), model.ends[~model.hinged]) & ~model.restrained[:, 2]
        joined = sparse.csr_matrix((np.ones(members), tuple(model.ends.T)), shape=(nodes, nodes))
        order = (3 * reverse_cuthill_mckee(joined)[:, None] + np.arange(3)).ravel()
        self.free = order[~(model.restrained | self.idle).ravel()[order]]
        """The freedoms that can move, in the order of their equations."""
        self._is_rigid = not len(self.free)
        """Known to be no mechanism, which does not depend on its stiffnesses."""

        number = np.full(3 * nodes, -1)
        number[self.free] = np.arange(len(self.free))
        row, column = np.broadcast_arrays(number[model.freedoms][..., None], number[model.freedoms][:, None])
        in_band = (row >= column) & (column >= 0)
        self._shape = len(self.free), 1 + (row - column)[in_band].max(initial=0)
        self._in_triangle = np.nonzero(np.add.outer(*map(np.arange, self._shape[::-1])) < len(self.free))
        shares = np.einsum("mai,mbj->mabij", model.straining, model.straining) * in_band[:, None, None]
        member, a, b, i, j = np.nonzero(shares)
        in_the_band = (column * self._shape[1] + row - column)[member, i, j]
        self._assembling = sparse.csr_array(
            (shares[member, a, b, i, j], (in_the_band, 16 * member + 4 * a + b)),
            shape=(np.prod(self._shape), 16 * members),
        )
        """From the entries of the members' stiffnesses to those of the band."""

        places = np.repeat(np.arange(4 * members), 6), np.repeat(model.freedoms, 4, axis=0).ravel()
        self.straining = sparse.csr_array((model.straining.ravel(), places), shape=(4 * members, 3 * nodes))
        self.resisting = sparse.csr_array(self.straining.T)
        """From the members' forces to those on the nodes."""
        self.tilting = sparse.csr_array(self.straining[3::4].T)
        """From a couple on each member to the two forces across its ends."""

    def band(self, stiffness: Array) -> Array:
        """The lower band of the whole frame, from each member's stiffness against its four strains."""
        return np.asarray(self._assembling @ stiffness.ravel()).reshape(self._shape).T

    def factored(self, band: Array) -> Array | None:
        """By Cholesky's method; None unless every movement takes work."""
        if not len(self.free):
            return band
        factors, failure = self._lapack.dpbtrf(band, lower=1)
        return None if failure else np.asarray(factors)

    def solved(self, factors: Array, forces: Array) -> Array:
        """Displacements, by freedom and case, as the forces are."""
        moved = np.zeros_like(forces)
        if 0 < len(self.free) <= MOST_DENSE:
            triangle, (diagonal, column) = np.zeros((len(self.free),) * 2, order="F"), self._in_triangle
            triangle[column + diagonal, column] = factors[diagonal, column]
            moved[self.free] = self._lapack.dpotrs(triangle, forces[self.free], lower=1)[0]
        elif len(self.free):
            moved[self.free] = self._lapack.dpbtrs(factors, forces[self.free], lower=1)[0]
        return moved

    def refuse_a_mechanism(self, band: Array) -> None:
        """Rounding can leave a mechanism some stiffness, so the frame is pushed every way at once."""
        if self._is_rigid:
            return
        own = np.maximum(band[0], 1e-9)
        propped = band.copy()
        propped[0] = band[0] + own * LEAST_PIVOT / 100
        factors = self.factored(propped)
        assert factors is not None
        push = np.zeros((self.idle.size, 1))
        push[self.free, 0] = np.cos(np.arange(len(self.free))) * np.sqrt(own)
        moved = np.abs(self.solved(factors, push)[self.free, 0])
        if (moved * np.sqrt(own)).max() > 1 / LEAST_PIVOT:
            raise Mechanism(*divmod(int(self.free[moved.argmax()]), 3))
        self._is_rigid = True
