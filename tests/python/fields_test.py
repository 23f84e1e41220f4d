"""Fields as arrays, and samples of them."""

import base64
import gc
import unittest
import weakref
import zlib
from xml.etree import ElementTree

import airlens
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from support import EXAMPLES, InFolder, room

TABLE = [{"box": [[1, 2, 0], [2, 3, 1]], "heat": "100 W"}]
REAL_AIR = room(flow={"model": "navier-stokes"}, obstacle=TABLE)


def vtk_arrays(file):
    piece = ElementTree.parse(file).find(".//Piece")
    header = 44  # Four 64-bit numbers, in base 64.
    return {
        array.get("Name"): np.frombuffer(
            zlib.decompress(base64.b64decode(array.text[header:])), np.float32
        )
        for array in [*piece.iterfind("PointData/*"), *piece.iterfind("CellData/*")]
    }


class Fields(InFolder):
    def test_names_and_values_are_those_of_the_vtk_files(self):
        for case in room(), REAL_AIR:
            result = airlens.solve(case)
            result.write("out")
            last = vtk_arrays(f"out/fields/frame_{len(result.times) - 1:04}.vtu")
            self.assertEqual(result.fields, tuple(last))
            for name, values in last.items():
                assert_allclose(result.field(name).ravel(), values, 1e-6, 1e-20, err_msg=name)
            early = vtk_arrays("out/fields/frame_0003.vtu")["gas_ppm"]
            assert_allclose(result.field("gas_ppm", time=result.times[3]), early, 1e-6, 1e-20)

    def test_samples_are_what_probes_read_and_weighted_means_are_the_summarys(self):
        for case in room(obstacle=TABLE), REAL_AIR:
            result = airlens.solve(case)
            probe = dict(result.summary["probes"]["desk"])
            probe["gas_ppm"] = probe["ppm"]
            for name in {"gas_ppm", "velocity_m_s", "age_s"} | (set(probe) & set(result.fields)):
                assert_allclose(result.sample(name, [3, 1, 1.2]), probe[name], 1e-9, err_msg=name)
            mean = np.average(result.field("gas_ppm"), weights=result.volumes)
            assert_allclose(mean, result.summary["gas"]["mean_ppm"], 1e-9)

    def test_there_is_no_number_outside_the_air(self):
        outside = [[-0.01, 1, 1], [1, 1, 2.51], [1.5, 2.5, 0.5], [1e300, 0, 0], [np.nan, 1, 1]]
        on_surfaces = [[0, 0, 0], [4, 1, 2.5], [1.5, 2.5, 1.01]]
        for case in room(obstacle=TABLE), REAL_AIR, room(obstacle=TABLE, flow={"model": "network"}):
            result = airlens.solve(case)
            for name in result.fields:
                self.assertTrue(np.isnan(result.sample(name, outside)).all(), name)
            self.assertTrue(np.isfinite(result.sample("gas_ppm", on_surfaces)).all())

    def test_air_that_no_supply_reaches_has_no_age(self):
        wall = [{"box": [[2.4, 0, 0], [2.8, 3, 2.5]]}]
        inflow, outflow = room()["vent"]
        result = airlens.solve(room(obstacle=wall, vent=[inflow, {**outflow, "at": [1, 3, 1]}]))
        assert_array_equal(np.isnan(result.sample("age_s", [[1, 1, 1], [3.5, 1, 1]])), [0, 1])
        assert_array_equal(np.isnan(result.field("age_s")), result.points[:, 0] > 2.6)

    def test_samples_take_the_shape_of_their_points(self):
        result = airlens.solve(room())
        x, y = np.meshgrid(np.linspace(0, 4, 250), np.linspace(0, 3, 100))
        plane = np.array([x, y, np.ones_like(x)]).T  # Not contiguous, and over one batch.
        velocities = result.sample("velocity_m_s", plane)
        self.assertEqual(velocities.shape, (250, 100, 3))
        assert_array_equal(velocities[-3, 7], result.sample("velocity_m_s", plane[-3, 7]))
        self.assertEqual(result.sample("gas_ppm", []).shape, (0,))
        assert_allclose(result.sample("gas_ppm", result.points), result.field("gas_ppm"), 1e-6)
        for points in [[1, 1], [1, 1], [1, 1]], [[1, 1, 1], [1, 1]], 1, ["1 m", 1, 1], None:
            with self.assertRaisesRegex(airlens.InputError, "points: give"):
                result.sample("gas_ppm", points)

    def test_what_was_not_kept_is_refused(self):
        result = airlens.solve(room())
        steady = airlens.solve(room(transport={"stationary": True}))
        self.assertEqual((result.times[0], result.times[-1], steady.times), (0, 300, ()))
        for message, own, name, time in [
            ('no field "gas"; use gas_ppm, velocity_m_s', result, "gas", None),
            ("no field", result, "gas_ppm\0", None),
            ("not kept at 15 s; use one of 0, 10, 20", result, "gas_ppm", 15),
            ("not kept at nan", result, "gas_ppm", np.nan),
            ("not kept at inf", result, "gas_ppm", np.inf),
            ("only gas_ppm", result, "velocity_m_s", 10),
            ("one moment", steady, "gas_ppm", 0),
        ]:
            with self.assertRaisesRegex(airlens.InputError, message):
                own.field(name, time=time)
            with self.assertRaisesRegex(airlens.InputError, message):
                own.sample(name, [], time=time)

    def test_arrays_are_read_only_views_that_keep_the_result_alive(self):
        result = airlens.solve(room())
        arrays = [result.points, result.volumes, *map(result.field, result.fields)]
        again = [result.points, result.volumes, *map(result.field, result.fields)]
        self.assertEqual([one.ctypes.data for one in arrays], [one.ctypes.data for one in again])
        copies = [one.copy() for one in arrays]
        owner = weakref.ref(result._slot)
        del result, again
        gc.collect()
        airlens.solve(REAL_AIR)
        while arrays:
            self.assertIsNotNone(owner())
            assert_array_equal(arrays[-1], copies.pop())
            self.assertRaises(ValueError, arrays[-1].fill, 0)
            self.assertRaises(ValueError, arrays.pop().setflags, write=True)
        self.assertIsNone(owner())


class Buildings(InFolder):
    def test_each_place_reads_its_own_space(self):
        result = airlens.solve(EXAMPLES / "flat.toml")
        means = [space["mean_ppm"] for space in result.summary["spaces"].values()]
        assert_allclose(result.field("gas_ppm"), means, 1e-9)
        places = [[2.9, 1, 1], [3.1, 1, 1], [8, 6, 2], [1, 5, 1], [3, 0.5, 1], [1, 8, 1]]
        assert_allclose(result.sample("gas_ppm", places), [*means, np.nan, np.nan], 1e-9)
        self.assertGreater(result.sample("gas_ppm", [1, 1, 1], time=7000), 20_000)
        self.assertTrue(np.isnan(result.sample("velocity_m_s", [1, 1, 1])).all())

    def test_a_field_of_one_space_is_nan_in_the_others(self):
        inflow, outflow = room()["vent"]
        case = room(
            room=None,
            space=[
                {"name": "hall", "box": [[4, 0, 0], [6, 3, 2.5]], "model": "network"},
                {"name": "lab", "box": [[0, 0, 0], [4, 3, 2.5]], "model": "navier-stokes"},
            ],
            door=[{"at": [4, 1.5, 1]}],
            vent=[inflow, {**outflow, "at": [6, 2, 0.5]}],
        )
        result = airlens.solve(case)
        probe = result.summary["probes"]["desk"]
        places = [[3, 1, 1.2], [5, 1, 1]]
        assert_allclose(result.sample("k_m2_s2", places), [probe["k_m2_s2"], np.nan], 1e-9)
        hall = result.summary["spaces"]["hall"]["mean_ppm"]
        assert_allclose(result.sample("gas_ppm", places), [probe["ppm"], hall], 1e-9)
        assert_array_equal(np.isnan(result.field("k_m2_s2")), result.points[:, 0] > 4)
        self.assertEqual((result.times[0], result.times[-1]), (0, 300))


if __name__ == "__main__":
    unittest.main()
