// Age and gas are carried by the finished flow: pimpleFoam with no corrector leaves that as it is.
#include "base/units.hpp"
#include "model/gases.hpp"
#include "solvers/emissions.hpp"
#include "solvers/openfoam/case_files.hpp"
#include "solvers/openfoam/targets.hpp"
#include "solvers/recorder.hpp"

namespace airlens::openfoam {
namespace {

namespace fs = std::filesystem;

struct Tracer {
  std::string name;  ///< of its folder and its field
  std::string_view about;
  std::string_view dimensions;
  double start = 0;
  double supplied = 0;
  std::string sources;
  std::size_t steps = 0;  ///< 0 if it is steady
  double step = 1;
};

std::string monitors(const Problem& problem) {
  std::string text;
  const std::string common = "fields (gas);\nwriteFields false;\nlog false;\n";
  for (const char* operation : {"volAverage", "min", "max"}) {
    text += function_entry(operation, "volFieldValue", "fieldFunctionObjects",
                           fmt::format("operation {};\n{}", operation, common));
  }
  for (const Patch& patch : problem.patches) {
    if (!patch.lets_out()) continue;
    text += function_entry(
        patch.name, "surfaceFieldValue", "fieldFunctionObjects",
        fmt::format("regionType patch;\nname {};\noperation weightedSum;\nweightField phi;\n{}",
                    patch.name, common));
  }
  std::string places;
  for (const model::Probe& probe : problem.study().probes) {
    for (const Index cell : problem.result.octree->locate(probe.at).nodes)
      places += fmt::format("    {}\n", listed(problem.poly().centres[cell]));
  }
  if (places.empty()) return text;
  return text + "// Four cells for each of the case's probes, which lies between them.\n" +
         function_entry("probes", "probes", "sampling",
                        fmt::format("fields (gas);\nprobeLocations\n(\n{});\n", places));
}

std::string functions(const Problem& problem, const Tracer& tracer, double end) {
  std::string text;
  std::string mixing = "nut D;\n";
  if (problem.mixes_by_eddies()) {
    mixing =
        mixing_entries(model::gas_diffusivity(problem.study().gas) / problem.conditions.viscosity,
                       1 / model::turbulent_schmidt);
  } else {
    text += function_entry("diffusivity", "readFields", "fieldFunctionObjects", "fields (D);\n");
  }
  text += transport_entry(tracer.name, tracer.steps > 0 ? mixing + "nCorr 1;\n" : mixing,
                          tracer.sources);
  const auto writer = [&](std::string_view name, std::string_view when) {
    text += function_entry(name, "writeObjects", "utilityFunctionObjects",
                           fmt::format("objects ({});\n{}\n", tracer.name, when));
  };
  writer("last", fmt::format("timeStart {:.14g};", end - tracer.step / 4));
  if (tracer.steps == 0) return text;
  writer("frames",
         fmt::format("writeControl timeStep;\nwriteInterval {};",
                     problem.substeps *
                         solvers::frame_stride(problem.steps(), problem.poly().volumes.size())));
  return text + monitors(problem);
}

void write_settings(base::StagedFolder& out, const Problem& problem, const Tracer& tracer) {
  const fs::path folder = fs::path(tracer.name) / "system";
  const bool steady = tracer.steps == 0;
  const double end = tracer.step * static_cast<double>(steady ? tracer_iterations : tracer.steps);
  write_dictionary(out, folder / "controlDict",
                   fmt::format(R"(// Allrun brings in the finished flow, which stays as it is.
application pimpleFoam;
libs ("libatmosphericModels.so");

// The time counts {}.
startFrom startTime;
startTime 0;
stopAt endTime;
endTime {:.14g};
deltaT {:.14g};
timePrecision 12;

// The solver itself writes nothing.
writeControl timeStep;
writeInterval 2000000000;
writeFormat binary;
writePrecision 14;
runTimeModifiable false;

functions
{{
{}}}
)",
                               steady ? "iterations" : "seconds", end, tracer.step,
                               indented(functions(problem, tracer, end), 4)));
  write_dictionary(out, folder / "fvSchemes",
                   schemes_text(steady ? "steadyState" : "Euler",
                                fmt::format("    div(phi,{}) bounded Gauss linearUpwind limited;\n",
                                            tracer.name)));
  write_dictionary(out, folder / "fvSolution",
                   fmt::format(R"(solvers
{{
    {} {{ solver PBiCGStab; preconditioner DILU; tolerance 1e-9; relTol {}; }}
}}

PIMPLE {{ nOuterCorrectors 0; pRefCell 0; pRefValue 0; }}
)",
                               tracer.name, steady ? 0.05 : 0.001));
}

void write_tracer(base::StagedFolder& out, const Problem& problem, const Tracer& tracer) {
  write_settings(out, problem, tracer);
  const fs::path folder = fs::path(tracer.name) / "0";
  write_field(out, problem,
              {folder / tracer.name, tracer.about, tracer.dimensions, number(tracer.start),
               [&](const Patch& patch) {
                 return patch.lets_in() ? where_air_enters(number(tracer.supplied)) : left_free;
               }});
  const auto shut = [](const Patch&) { return condition("fixedValue", "0"); };
  if (problem.conditions.turbulent) {
    write_field(out, problem,
                {folder / "nut", "From k and epsilon; 0 on patches, so nothing diffuses out",
                 "0 2 -1 0", "0", shut});
  }
  if (problem.mixes_by_eddies()) return;
  write_field(out, problem,
              {folder / "D", "Diffusivity; 0 on patches, so nothing diffuses out", "0 2 -1 0",
               number(model::gas_diffusivity(problem.study().gas)), shut});
}

/// One entry for each zone and each run of steps in which the source is on for the same share.
std::string timed_sources(const Emitter& emitter, std::size_t steps, double step) {
  const auto duty = [&](std::size_t n) {
    return model::share_on(emitter.source, step * static_cast<double>(n),
                           step * static_cast<double>(n + 1));
  };
  std::string text;
  for (std::size_t first = 0, end = 0; first < steps; first = end) {
    while (end < steps && std::abs(duty(end) - duty(first)) < 1e-6) ++end;
    if (duty(first) < 1e-6) continue;
    // OpenFOAM looks at the time at which a step ends.
    const std::string when = fmt::format("    timeStart {:.14g};\n    duration {:.14g};\n",
                                         step * (static_cast<double>(first) + 0.5),
                                         step * static_cast<double>(end - first));
    for (const Zone& zone : emitter.zones) {
      text += source_entry(fmt::format("{}_step{}", zone.name, first + 1), zone.name, "gas",
                           duty(first) * emitter.source.rate * zone.strength / base::ppm, when);
    }
  }
  return text;
}

Tracer gas_tracer(const Problem& problem) {
  const model::Gas& gas = problem.study().gas;
  Tracer tracer{.name = "gas",
                .about = "The gas in ppm, over the baseline that README.md gives",
                .dimensions = "0 0 0 0",
                .supplied = (gas.background - problem.baseline()) / base::ppm,
                .steps = problem.steps() * problem.substeps};
  if (tracer.steps > 0) {
    tracer.start = (gas.initial.value_or(gas.background) - problem.baseline()) / base::ppm;
    tracer.step = *problem.study().transport->step / static_cast<double>(problem.substeps);
  }
  for (const Emitter& emitter : problem.emitters) {
    if (tracer.steps > 0) {
      tracer.sources += timed_sources(emitter, tracer.steps, tracer.step);
      continue;
    }
    for (const Zone& zone : emitter.zones) {
      tracer.sources += source_entry(zone.name, zone.name, "gas",
                                     emitter.source.rate * zone.strength / base::ppm);
    }
  }
  return tracer;
}

}  // namespace

void write_tracers(base::StagedFolder& out, const Problem& problem) {
  if (problem.solves_age()) {
    write_tracer(
        out, problem,
        {.name = "age",
         .about = "The mean time since the air came in",
         .dimensions = "0 0 1 0",
         .sources = "ageing\n{\n    type scalarSemiImplicitSource;\n    selectionMode all;\n"
                    "    volumeMode specific;\n    injectionRateSuSp { age (1 0); }\n}\n"});
  }
  if (problem.solves_gas()) write_tracer(out, problem, gas_tracer(problem));
}

}  // namespace airlens::openfoam
