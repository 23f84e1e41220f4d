// Point cloud formats, text as people save it, and the limits.
#include "capture/scan/formats.hpp"

#include <cctype>

#include "support/scan_files.hpp"

namespace airlens::testing {
namespace {

using Points = std::vector<Vec3>;

Points points_in(std::string_view bytes, const std::string& name = "scan.txt") {
  return scan::parse_scan(bytes, name).vertices;
}

std::string refusal_of(std::string_view bytes, const std::string& name = "scan.txt") {
  return refusal([&] { scan::parse_scan(bytes, name); });
}

const std::string ply_cloud =
    "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\n"
    "property float z\nend_header\n1.5 -2.25 3\n4 5.5 0.125\n-7 8 9.75\n";

TEST_CASE("PCD is read in each storage, in any field order, without its NaN points") {
  for (const char* storage : {"ascii", "binary", "binary_compressed"}) {
    CHECK(points_in(pcd_file(storage)) == three);
  }
  CHECK(points_in("COLUMNS x y z\nPOINTS 1\nDATA ascii\n1 2 3\n") == Points{{1, 2, 3}});
  CHECK(points_in("FIELDS x y z\nSIZE 2 1 8\nTYPE I U I\nWIDTH 1\nDATA binary\n" +
                  packed<std::int16_t, std::uint8_t, std::int64_t>(-300, 200, -5)) ==
        Points{{-300, 200, -5}});
}

TEST_CASE("LAS keeps its precision far from the origin") {
  for (std::uint8_t minor = 0; minor <= 4; ++minor) {
    const Points points = points_in(las_file(minor));
    REQUIRE(points.size() == 3);
    for (std::size_t i = 0; i < 3; ++i) CHECK(norm(points[i] - survey_origin - three[i]) < 1e-8);
  }
}

TEST_CASE("Binary PLY is read in either byte order, and can be written exactly") {
  std::string big =
      "ply\r\nFORMAT BINARY_BIG_ENDIAN 1.0\r\nelement camera 1\r\nproperty short k\r\nelement "
      "vertex "
      "3\r\nproperty double z\r\nproperty uchar red\r\nproperty double x\r\nproperty double y\r\n"
      "end_header\r\nkk";
  for (const Vec3 p : three) {
    const std::string record = packed(p.y, p.x, std::uint8_t{7}, p.z);
    big.append(record.rbegin(), record.rend());
  }
  CHECK(points_in(big) == three);
  const scan::Scan far{{survey_origin + Vec3{1e-4, 1e-4, 0}}, {}};
  CHECK(points_in(scan::format_ply(far, "", scan::Precision::exact)) == far.vertices);
}

TEST_CASE("A table of points gives the same points however it is laid out") {
  for (const char* text : {
           "1.5 -2.25 3\n4 5.5 0.125\n-7 8 9.75",
           "3\n1.5 -2.25 3 -900 1 2 3\n4 5.5 0.125 -900 1 2 3\n-7 8 9.75 -900 1 2 3\n",
           "1\n1.5 -2.25 3\n2\n4 5.5 0.125\n-7 8 9.75\n",
           "Scan 21 12 2026\n\n# x y z\n1.5\t-2.25\t3\n4\t5.5\t.125\n// end\n-7\t8\t9.75\n",
           "1,5 -2,25 3\n4 5,5 0,125\n-7 8 9,75\n",
           "1.5, -2.25, 3,\n4, 5.5, 1.25e-1,\n,,,\nnan, nan, nan\n-7, +8, 9.75,\n",
           "sep=;\nOffice;;\nX (m);Y (m);Z (m)\n1,5;\u22122,25;3\n4;5,5;0,125\n-7;8;9,75\n",
           "//Z,Nx,X,Y\n3,0,1.5,-2.25\n0.125,0,4,5.5\n9.75,0,-7,8\n",
           ("id,note,Northing,Easting,Elevation\n"
            "1,\"a, b\",-2.25,1.5,3\n2,,5.5,4,0.125\n3,c,8,-7,9.75\n"),
           "\"x\",\"y\",\"z\"\n\"1,5\",\"-2,25\",\"3\"\n\"4\",\"5,5\",\"0,125\"\n-7,8,\"9,75\"\n",
           "Y [m] X [m] Z [m]\n-2.25 1.5 3\nY [m] X [m] Z [m]\n5.5 4 0.125\n8 -7 9.75\n",
           "1.5,,-2.25,3,\"two\nlines\"\n4,,5.5,0.125,5\" pipe\n-7,,8,9.75,c\n",
           "P1 1.5 -2.25 3\nP2 4 5.5 0.125\nP3 -7 8 9.75\n",
       }) {
    INFO(text);
    CHECK(points_in(text) == three);
  }
  CHECK(points_in("x;y;z\n512.345,5;6 400 000,25;1,5\n") == Points{{512'345.5, 6'400'000.25, 1.5}});
  std::string numbered;
  for (int row = 1; row <= 10; ++row) numbered += fmt::format("{},0.5,{},2\n", row, row * row);
  CHECK(points_in(numbered).back() == Vec3{0.5, 100, 2});
}

TEST_CASE("A doubtful table is refused with its line, its value and the remedy") {
  CHECK_THAT(refusal_of("x;y;z\n0,5;2;3\n1.234;2;3\n"),
             mentions("line 3") && mentions("\"1.234\"") && mentions("thousands separators"));
  CHECK_THAT(refusal_of("512\t1,234\t20\n"), mentions("line 1") && mentions("\"1,234\""));
  CHECK_THAT(refusal_of("x,y,z\n1,5,2,5,3,5\n"), mentions("line 2") && mentions("semicolons"));
  CHECK_THAT(refusal_of("1 2 3\n1 two 3\n"), mentions("line 2") && mentions("\"two\""));
  CHECK_THAT(refusal_of("1 2 x\n1 2 3\n"), mentions("line 1"));
  CHECK_THAT(refusal_of("x,y,z\nn/a,2,3\n1,2,3\n"), mentions("line 2") && mentions("n/a"));
  CHECK_THAT(refusal_of("1,2,3\n1,,3\n"), mentions("line 2") && mentions("has no y"));
  CHECK_THAT(refusal_of("1,2,3\n#N/A,2,3\n"), mentions("line 2") && mentions("#N/A"));
  CHECK_THAT(refusal_of("5\n1 2 3\n"), mentions("cut off"));
}

TEST_CASE("Text scans survive marks, encodings, line ends, letter case and wrong names") {
  const auto replaced = [](std::string_view text, char from, std::string_view to) {
    std::string result;
    for (const char c : text) result += c == from ? std::string(to) : std::string(1, c);
    return result;
  };
  const auto widened = [](std::string_view text, std::size_t before, std::size_t after) {
    std::string result;
    for (const char c : text) result += std::string(before, '\0') + c + std::string(after, '\0');
    return result;
  };
  for (const std::string& text : {
           ply_cloud,
           pcd_file("ascii"),
           std::string(
               "o a\nv 1.5 -2.25 3\no b\nv 4 5.5 \\\n0.125\nv -7 8 9.75\nf 1//1 -2//1 3//1\n"),
           std::string("solid\nfacet normal 0 0 1\nouter loop\nvertex 1.5 -2.25 3\nvertex 4 5.5 "
                       "0.125\nvertex -7 8 9.75\nendloop\nendfacet\nendsolid\n"),
           std::string("y x z\n-2.25 1.5 3\n5.5 4 0.125\n8 -7 9.75\n"),
       }) {
    std::string upper = text;
    for (char& c : upper) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
    for (const std::string& variant :
         {upper, "\xEF\xBB\xBF" + text, "\xFF\xFE" + widened(text, 0, 1), widened(text, 1, 0),
          std::string("\xFF\xFE\0\0", 4) + widened(text, 0, 3), replaced(text, '\n', "\r\n"),
          replaced(text, '\n', "\r"), replaced(text, '.', ",")}) {
      INFO(variant);
      for (const char* name : {"scan.PLY", "scan.obj", "scan"}) {
        CHECK(points_in(variant, name) == three);
      }
    }
  }
}

TEST_CASE("A file with a name that says little is a scan if it starts like one") {
  const Scratch scratch;
  CHECK(scan::is_scan_file(scratch / "absent.LAS"));
  CHECK(scan::is_scan_file(scratch.write("cloud.dat", ply_cloud)));
  CHECK(scan::is_scan_file(scratch.write("cloud.txt", "1 2 3\n")));
  CHECK_FALSE(scan::is_scan_file(scratch.write("case.txt", "[room]\nbox = [5, 4, 2.6]\n")));
}

TEST_CASE("Formats that are not read say how to export") {
  std::string laz = las_file(2);
  laz[104] = '\x81';
  CHECK_THAT(refusal_of(laz, "a.las"), mentions("LAZ"));
  CHECK_THAT(refusal_of("ASTM-E57", "a.ply"), mentions("E57") && mentions("CloudCompare"));
  CHECK_THAT(refusal_of("PXR-USDC", "a.usdc"), mentions("USDZ") && mentions("export"));
  CHECK_THAT(refusal_of("Kaydara FBX Binary", "a"), mentions("FBX") && mentions("export"));
  CHECK_THAT(refusal_of("2\n2\n0 0 0\n1 0 0\n", "a.ptx"), mentions("PTX"));
  CHECK_THAT(refusal_of("OFF\n3 1 0\n0 0 0\n", "a.off"), mentions("unknown scan format"));
}

TEST_CASE("Headers that claim too much are refused") {
  const auto ply = [](std::string_view count) {
    return fmt::format(
        "ply\nformat binary_little_endian 1.0\nelement vertex {}\nproperty float x\n"
        "property float y\nproperty float z\nend_header\n123456789012",
        count);
  };
  const auto pcd = [](std::string_view count, std::string_view storage) {
    return fmt::format("FIELDS x y z\nPOINTS {}\nDATA {}\n", count, storage);
  };
  const auto las = [](std::uint64_t count) { return las_file(4).replace(247, 8, packed(count)); };
  for (const std::string& bytes : {ply("4000000000"), pcd("4000000000", "binary") + "1",
                                   las(4'000'000'000), std::string("4000000000\n1 2 3\n")}) {
    CHECK_THAT(refusal_of(bytes), mentions("4000000000 points") && mentions("50 million"));
  }
  for (const std::string& bytes : {ply("40000000"), pcd("40000000", "binary") + "1",
                                   pcd("40000000", "ascii") + "1", las(40'000'000)}) {
    CHECK_THAT(refusal_of(bytes), mentions("cut off") && mentions("40000000"));
  }
  CHECK_THAT(refusal_of(pcd("40000000", "binary_compressed") + packed(4U, 480'000'000U, 0U)),
             mentions("damaged"));
  CHECK_THAT(refusal_of(std::string(80, ' ') + packed(4'000'000'000U), "a.stl"), mentions("limit"));
  const Scratch scratch;
  const auto huge = scratch.write("huge.ply", "ply");
  std::filesystem::resize_file(huge, scan::max_scan_bytes + 1);  // Sparse: it takes no space.
  CHECK_THAT(refusal([&] { scan::read_scan(huge); }), mentions("limit is 2000 MB"));
}

TEST_CASE("Cut-off and damaged point clouds are read or refused, never trusted") {
  for (const std::string& whole : {pcd_file("binary"), pcd_file("binary_compressed"), las_file(2),
                                   las_file(4), scan::format_ply({three, {}}, "")}) {
    CHECK(refused_cuts(whole) == whole.size());
    CHECK(refused_damage(whole) > 0);
  }
  for (const std::string& whole :
       {pcd_file("ascii"), ply_cloud, std::string("3\nx;y;z\n1,5;\"2\";3\n1 000,5;2;3\n4;5;6\n")}) {
    CHECK(refused_cuts(whole) > 0);
    CHECK(refused_damage(whole) > 0);
  }
}

std::string repeated(std::string_view text, int count) {
  std::string result;
  for (int i = 0; i < count; ++i) result += text;
  return result;
}

TEST_CASE("Endless headers, faces and rows are refused before they are stored") {
  CHECK_THAT(refusal_of("ply\n" + repeated("element a 0\n", 10'001) + "end_header\n"),
             mentions("over 10000 elements"));
  CHECK_THAT(refusal_of("ply\nelement face 1\nproperty list int int vertex_indices\nend_header\n"
                        "60000002 0 0 0\n"),
             mentions("60000000 triangles"));
  const std::string commas(1'000'001, ',');
  CHECK_THAT(refusal_of("1,2,3\n" + commas), mentions("line 2") && mentions("1 MB"));
  CHECK_THAT(refusal_of("1,2,3\n1,2,3,\"a\nb\"" + commas), mentions("line 2") && mentions("1 MB"));
}

TEST_CASE("Empty PCD fields and repeated PLY elements cost no time at each point") {
  const std::string pcd = "FIELDS " + repeated("a ", 9000) + "x y z\nCOUNT " +
                          repeated("0 ", 9000) + "1 1 1\nPOINTS 100000\nDATA ascii\n";
  CHECK(points_in(pcd + repeated("1 2 3\n", 100'000)).size() == 100'000);
  const std::string element =
      "element vertex 100\nproperty char x\nproperty char y\nproperty char z\n";
  CHECK(points_in("ply\nformat binary_little_endian 1.0\n" + repeated(element, 2000) +
                  "end_header\n" + std::string(600'000, 'a'))
            .size() == 200'000);
}

TEST_CASE("A NaN among a table's IDs does not hide that they repeat") {
  const std::string rows = "5 .5 .5 1\nnan .5 .5 1\n" + repeated("nan .5 .5 1\n5 .5 .5 1\n", 4);
  CHECK(points_in(rows) == Points(5, Vec3{5, 0.5, 0.5}));
}

}  // namespace
}  // namespace airlens::testing
