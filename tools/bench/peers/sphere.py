"""A unit sphere that surges in unbounded water, by Capytaine, on the panels in a file."""

import json
import logging

import capytaine
import numpy

from harness import best_of, given, report

logging.disable(logging.WARNING)


def solve(mesh: capytaine.Mesh) -> numpy.ndarray:
    green = capytaine.Delhommeau(floating_point_precision=given["precision"])
    engine = capytaine.DefaultMatrixEngine(linear_solver="gmres", green_function=green)
    solver = capytaine.BEMSolver(engine=engine, method=given["method"])
    body = capytaine.FloatingBody(mesh=mesh, dofs=capytaine.rigid_body_dofs(rotation_center=(0, 0, 0)))
    problem = capytaine.RadiationProblem(body=body, free_surface=numpy.inf, omega=1.0, radiating_dof="Surge")
    # The motion has unit amplitude, so its velocity is −i.
    return solver.solve(problem, keep_details=True).potential / -1j


with open(given["file"]) as file:
    shape = json.load(file)
sphere = capytaine.Mesh(vertices=numpy.array(shape["points"]), faces=shape["faces"])
solve(capytaine.mesh_sphere(resolution=(10, 10)))
seconds, potential = best_of(given["repeats"], lambda: solve(sphere))
centres = sphere.faces_centers
exact = -0.5 * centres[:, 0] / numpy.linalg.norm(centres, axis=1)
report(seconds=seconds, error=float(numpy.linalg.norm(potential - exact) / numpy.linalg.norm(exact)), panels=sphere.nb_faces)
