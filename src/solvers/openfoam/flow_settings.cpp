// The folders system and constant of the flow.
#include "model/gases.hpp"
#include "solvers/openfoam/case_files.hpp"
#include "solvers/openfoam/targets.hpp"

namespace airlens::openfoam {
namespace {

constexpr std::string_view divergences =
    R"(    // Second order for momentum and heat, and upwind for the turbulence.
    div(phi,U) bounded Gauss linearUpwindV grad(U);
    div(phi,T) bounded Gauss linearUpwind limited;
    div(phi,k) bounded Gauss upwind;
    div(phi,epsilon) bounded Gauss upwind;
    div((nuEff*dev2(T(grad(U))))) Gauss linear;
)";

std::string decomposition_text(const Problem& problem) {
  Vec3 sides;
  for (double Vec3::* axis : {&Vec3::x, &Vec3::y, &Vec3::z}) {
    const auto [low, high] = std::ranges::minmax(problem.poly().centres, {}, axis);
    sides.*axis = high.*axis - low.*axis;
  }
  return fmt::format(
      "// Allrun sets the number and n, by the mesh's sides. Debian's build has no scotch.\n"
      "sides {};\nnumberOfSubdomains 1;\nmethod hierarchical;\ncoeffs {{ n (1 1 1); }}\n",
      listed(sides));
}

std::string solution_text(const Problem& problem) {
  // Air that is stratified swings up and down unless its steps are short, and the small cells in a
  // window let the first iterations diverge.
  const std::string_view relaxation = problem.is_buoyant() ? "U 0.5; T 0.8; k 0.7; epsilon 0.7;"
                                      : problem.study().spaces.empty()
                                          ? "U 0.9; k 0.8; epsilon 0.8;"
                                          : "U 0.8; k 0.6; epsilon 0.6;";
  return fmt::format(R"foam(solvers
{{
    p {{ solver GAMG; smoother GaussSeidel; tolerance 1e-9; relTol 0.1; maxIter 30; }}
    "(U|k|epsilon)" {{ solver smoothSolver; smoother symGaussSeidel; tolerance 1e-9; relTol 0.1; maxIter 10; }}
    T {{ solver PBiCGStab; preconditioner DILU; tolerance 1e-9; relTol 0.1; }}
}}

// controlDict holds the residuals at which the run ends.
SIMPLE {{ consistent yes; pRefCell 0; pRefValue 0; }}

relaxationFactors {{ equations {{ {} }} }}

// Otherwise the gradient is transposed in place, which conda-forge's build of v2412 gets wrong.
cache {{ grad(U); }}
)foam",
                     relaxation);
}

/// SIMPLE's own residualControl would not see the temperature.
std::string ending(const Problem& problem) {
  std::string conditions;
  const auto await = [&](std::string_view field, double residual) {
    conditions += fmt::format(
        "    {0} {{ type equationInitialResidual; fields ({0}); mode minimum; value {1:g}; "
        "groupID 1; log false; }}\n",
        field, residual);
  };
  // In a flat case the velocity across is mere rounding, whose residual never falls.
  const bool flat = std::ranges::min(problem.result.octree->frame().lattice.counts) == 1;
  await("p", flat ? other_residual : pressure_residual);
  if (!flat) await("U", other_residual);
  if (problem.is_buoyant()) await("T", other_residual);
  if (problem.conditions.turbulent) {
    await("k", other_residual);
    await("epsilon", other_residual);
  }
  return function_entry("settled", "runTimeControl", "utilityFunctionObjects",
                        fmt::format("conditions\n{{\n{}}}\n", conditions));
}

std::string heat_transport(const Problem& problem) {
  if (!problem.is_buoyant()) return "";
  std::string sources;
  if (!problem.heaters.empty()) sources += "// Watts over density and heat capacity.\n";
  for (const Zone& zone : problem.heaters)
    sources += source_entry(zone.name, zone.name, "T", zone.strength / problem.heat_per_volume());
  double molecular = 1 / model::prandtl;
  double turbulent = 1 / model::turbulent_prandtl;
  if (problem.gas_as_kelvin != 0) {
    molecular = model::gas_diffusivity(problem.study().gas) / problem.conditions.viscosity;
    turbulent = problem.mixes_by_eddies() ? 1 / model::turbulent_schmidt : 0;
    sources += "// The gas, as the temperature that would make air as buoyant.\n";
    for (const auto& [source, zones] : problem.emitters) {
      for (const Zone& zone : zones) {
        sources += source_entry(zone.name, zone.name, "T",
                                problem.gas_as_kelvin * source.rate * zone.strength);
      }
    }
  }
  return transport_entry("T", mixing_entries(molecular, turbulent), sources);
}

std::string control_text(const Problem& problem, unsigned iterations) {
  std::string averaged;
  const auto average = [&](std::initializer_list<std::string_view> fields) {
    for (const std::string_view field : fields)
      averaged +=
          fmt::format("            {} {{ mean on; prime2Mean off; base iteration; }}\n", field);
  };
  average({"U", "phi"});
  if (!problem.site().is_enclosed()) average({"p"});
  if (problem.conditions.turbulent) average({"k", "epsilon", "nut"});
  if (problem.is_buoyant()) average({"T"});
  return fmt::format(R"(application simpleFoam;
libs ("libatmosphericModels.so");

// The time counts iterations. The run ends sooner once it has `settled`.
startFrom startTime;
startTime 0;
stopAt endTime;
endTime {1};
deltaT 1;
writeControl timeStep;
writeInterval {1};
writeFormat binary;
writePrecision 14;
runTimeModifiable false;

// Distances to walls as before v2412, so that all versions agree.
OptimisationSwitches {{ useCombinedWallPatch 0; }}

functions
{{
{0}    // If the flow does not converge, Allrun goes on with its mean over the last third.
    mean
    {{
        type fieldAverage;
        libs ("libfieldFunctionObjects.so");
        timeStart #eval{{ floor(2*$endTime/3) }};
        writeControl writeTime;
        log false;
        fields
        (
{2}        );
    }}
}}
)",
                     indented(heat_transport(problem) + ending(problem), 4), iterations, averaged);
}

std::string options_text(const Problem& problem) {
  std::string text;
  if (problem.is_buoyant()) {
    text += fmt::format(
        R"(// Boussinesq's buoyancy, -g beta (T - Tmelt). With Cu 0 this source adds nothing else.
// buoyantBoussinesqSimpleFoam is avoided: built with GCC 12, it is wrong in every skewed cell.
buoyancy
{{
    type solidificationMeltingSource;
    selectionMode all;
    beta {:.8g};
    Tmelt {};
    rhoRef 1;
    Cu 0;
    L 1;
    thermoMode lookup;
    Cp CpRef;
    CpRef 1;
}}
)",
        1 / problem.conditions.reference, problem.conditions.reference);
  }
  for (const Zone& zone : problem.jets) {
    text += fmt::format(
        "// A part of a stack's thrust.\n{0}\n{{\n    type vectorSemiImplicitSource;\n    "
        "selectionMode cellZone;\n"
        "    cellZone {0};\n    volumeMode absolute;\n    injectionRateSuSp {{ U ({1} 0); }}\n}}\n",
        zone.name, listed(zone.strength * *zone.axis));
  }
  std::vector<Zone> porous = problem.orifices;
  porous.insert(porous.end(), problem.shelters.begin(), problem.shelters.end());
  for (const Zone& zone : porous) {
    const Vec3 axis = zone.axis.value_or(Vec3{1, 0, 0});
    const Vec3 across = cross(axis, std::abs(axis.z) < 0.9 ? Vec3{0, 0, 1} : Vec3{1, 0, 0});
    text += fmt::format(
        R"(// The drag of a tree or a screen, or the loss of the orifice equation behind a vent.
{0}
{{
    type explicitPorositySource;
    explicitPorositySourceCoeffs
    {{
        selectionMode cellZone;
        cellZone {0};
        type DarcyForchheimer;
        d (0 0 0);
        f ({1:.6g} {2:.6g} {2:.6g});
        coordinateSystem {{ origin (0 0 0); e1 {3}; e2 {4}; }}
    }}
}}
)",
        zone.name, zone.strength, zone.axis ? 0 : zone.strength, listed(axis),
        listed(normalized(across)));
  }
  return text;
}

}  // namespace

void write_flow_settings(base::StagedFolder& out, const Problem& problem, unsigned iterations) {
  write_dictionary(out, "system/controlDict", control_text(problem, iterations));
  write_dictionary(out, "system/fvSchemes", schemes_text("steadyState", divergences));
  write_dictionary(out, "system/fvSolution", solution_text(problem));
  write_dictionary(out, "system/decomposeParDict", decomposition_text(problem));
  if (const std::string options = options_text(problem); !options.empty())
    write_dictionary(out, "system/fvOptions", options);
  write_dictionary(
      out, "constant/transportProperties",
      fmt::format("transportModel Newtonian;\nnu {:.8g};\n", problem.conditions.viscosity));
  write_dictionary(out, "constant/turbulenceProperties",
                   problem.conditions.turbulent
                       ? fmt::format("simulationType RAS;\nRAS {{ RASModel {}; turbulence on; }}\n",
                                     problem.site().is_enclosed() ? "kEpsilon" : "RNGkEpsilon")
                       : "simulationType laminar;\n");
  if (!problem.is_buoyant()) return;
  out.write("constant/g",
            header("g", "uniformDimensionedVectorField") +
                fmt::format("dimensions [0 1 -2 0 0 0 0];\nvalue (0 0 {});\n", -model::gravity));
}

}  // namespace airlens::openfoam
