#include "fit/spellings.hpp"

#include <cmath>

#include <fmt/chrono.h>

namespace airlens::testing {
namespace {

/// The row is a format with these fields.
///   0: the time, for strftime's codes   1: ppm   2: the row's number   3: s since the start
///   4: s since 1970   5: a spreadsheet's days   6: ppm with a comma for thousands   7: with a
///   point 8: percent   9: percent with a decimal comma   10: minutes since the start   11: hours
struct Habit {
  std::string_view name;
  std::string_view head;
  std::string_view row;
  std::string_view foot{};
};

constexpr auto habits = std::to_array<Habit>({
    {"plain", "time,co2_ppm\n", "{0:%F %T},{1}\n"},
    {"Aranet4, day first",
     "Time(dd/mm/yyyy),Carbon dioxide(ppm),Temperature(\u00B0C),Relative humidity(%),Atmospheric "
     "pressure(hPa)\n",
     "{0:%d/%m/%Y %I:%M:%S %p},\"{1}\",\"21.4\",\"41\",\"1013\"\n"},
    {"Aranet4, month first",
     "Time(MM/DD/YYYY h:mm:ss A),Carbon dioxide(ppm),Temperature(\u00B0F)\n",
     "\"{0:%m/%d/%Y %I:%M:%S}\u202F{0:%p}\",\"{1}\",\"70.1\"\n"},
    {"Aranet4, of 2021", "Time,CO\u2082(ppm),Temperature(\u00B0C),Humidity(%)\n",
     "{0:%m/%d/%Y %I:%M:%S %p},\"{1}\",\"\",\"\"\n"},
    {"Aranet4, in German", "Zeit(DD.MM.YYYY H:mm:ss);Kohlendioxid(ppm);Temperatur(\u00B0C)\n",
     "{0:%d.%m.%Y %T};\"{1}\";\"21,4\"\n"},
    {"HOBOware",
     "\xEF\xBB\xBF\"Plot Title: Room 12\"\r\n\"#\",\"Date Time, GMT-05:00\",\"Temp, \u00B0F (LGR "
     "S/N: 1, SEN S/N: 1)\",\"RH, % (LGR S/N: 1, SEN S/N: 1)\",\"CO2, ppm (LGR S/N: 1, SEN S/N: "
     "1)\",\"Stopped (LGR S/N: 1)\"\r\n",
     "{2},{0:%m/%d/%y %I:%M:%S %p},70.113,41.250,\"{6}.0\",\r\n",
     "999,03/26/24 11:59:13 PM,,,,Logged\r\n"},
    {"HOBOconnect",
     "#,Date-Time (EST/EDT),Ch: 1 - Temperature   (\u00B0C),Ch: 3 - CO2   (ppm),Host Connected,End "
     "of File\n",
     "{2},{0:%m/%d/%Y %T},21.40,{1},,\n"},
    {"HOBOmobile",
     "Serial Number:20290000 --\n\nDate Time - GMT +01:00,\"Temp, (*C)\",\"CO2, (ppm)\",Host "
     "Connect,EOF,\n",
     "{0:%F %T},21.40,{1}, , ,\n"},
    {"Testo, with a title block",
     "Ger\xE4t: testo 435;;;Seite 1/1\r\nStartzeit:;25.03.2024 "
     "21:00:00;;Minimum;Maximum\r\nEndzeit:;26.03.2024 03:00:00;ppm "
     "CO2;412;1900\r\nKan\xE4le:;2\r\nMesspunkte:;180\r\n\r\nid;Datum;Uhrzeit;\xB0"
     "C;ppm CO2\r\n",
     "{2};{0:%d.%m.%Y};{0:%T};21,4;{1},0\r\n", "Mittelwert;;;21,4;873,2\r\n"},
    {"Testo 160",
     "timestamp;testo 160 IAQ_5161 [\u00B0C];testo 160 IAQ_5161 [%RH];testo 160 IAQ_5161 [ppm]\n",
     "{0:%d.%m.%y %R};21,4;41,2;{7}\n"},
    {"tabs, and a row of units", "Date\tTime\tCO2\tTemp\n\t\tppm\t\u00B0C\n",
     "{0:%Y/%m/%d}\t{0:%T}\t{1}\t21.4\n"},
    {"ISO 8601 in UTC", "timestamp,temperature,co2\n", "{0:%FT%T}.000Z,21.4,{1}\n"},
    {"ISO 8601 with a zone", "co2|when\n", "{1}|{0:%FT%T}+05:30\n"},
    {"compact", "time,CO2 [ppm]\n", "{0:%Y%m%dT%H%M%S},{1}\n"},
    {"digits alone", "time,CO2 [ppm]\n", "{0:%Y%m%d%H%M%S},{1}\n"},
    {"Unix seconds", "timestamp,co2\n", "{4},{1}\n"},
    {"Unix milliseconds", "ts,co2,tvoc_ppb\n", "{4}000,{1},{2}\n"},
    {"a spreadsheet's days", "Date,CO2 (ppm)\n", "{5:.6f},{1}\n"},
    {"a month's name", "Date,CO2 (ppm)\n", "\"{0:%b %d, %Y %I:%M %p}\",{1} ppm\n"},
    {"a month's name between dashes", "sep=;\nDate;CO2 (ppm)\n", "{0:%d-%b-%y %R};{1}\n"},
    {"ctime", "time,CO2\n", "{0:%a %b %d %T %Y},{1}\n"},
    {"JavaScript", "time,co2\n",
     "{0:%a %b %d %Y %T} GMT+0100 (Central European Standard Time),{1}\n"},
    {"a packed time alone", "time,co2\n", "{0:%H%M%S},{1}\n"},
    {"rows with an id", "id,time,co2\n", "{2},{0:%F %T},{1}\n"},
    {"a comma after the date", "time,CO2\n", "{0:%m/%d/%Y, %I:%M:%S %p},{1}\n"},
    {"Finnish", "Aika;CO2 (ppm)\n", "{0:%d.%m.%Y %H.%M.%S};{1}\n"},
    {"no date", "Time,CO2 (ppm)\n", "{0:%T},{1}\n"},
    {"probes.csv", "time_s,desk_ppm,ppm_room_mean,desk_speed_m_s\n", "{3},{1},500,0.1\n"},
    {"minutes and percent", "# A test\nt [min],CO2 [%]\n", "{10},{8:.4f}\n"},
    {"hours and decimal commas", "Elapsed (h);CO2 (Vol.-%)\n", "{11:.12f};{9}\n"},
    {"units in the cells", "time,CO2\n", "{10} min,{1} ppm\n"},
    {"a column for each part", "Year,Month,Day,Hour,Minute,CO2\n", "{0:%Y,%m,%d,%H,%M},{1}\n"},
    {"packed numbers", "Date,Time,CO2\n", "{0:%Y%m%d,%H%M%S},{1}\n"},
    {"blanks, with units and PM", "Date Time CO2 (ppm)\n", "{0:%m/%d/%Y %I:%M %p} {1}\n"},
    {"ppb", "time,CO2 (ppb)\n", "{0:%F %R},{1}000\n"},
    {"R's row names", "\"date\",\"Light\",\"CO2\"\n", "\"{2}\",\"{0:%F %T}\",585.2,{1}\n"},
    {"no headings", "", "{0:%F %T}\t{1}\t69\n"},
    {"blanks", "date time co2\n", "{0:%F}  {0:%T}   {1}\n"},
    {"each row twice", "time,co2\n", "{0:%F %T},{1}\n{0:%F %T},{1}\n\n"},
});

std::string marked(long value, char mark) {
  return value < 1000 ? std::to_string(value)
                      : fmt::format("{}{}{:03}", value / 1000, mark, value % 1000);
}

std::vector<std::string> rows_of(const logs::Log& log, std::string_view row,
                                 const std::function<double(double)>& clock) {
  std::vector<std::string> rows;
  for (std::size_t k = 0; k < log.times.size(); ++k) {
    const double time = log.times[k];
    const long ppm = std::lround(1e6 * log.channels[0].values[k]);
    const auto moment = static_cast<std::time_t>(clock(time));
    rows.push_back(fmt::format(fmt::runtime(row), fmt::gmtime(moment), ppm, k + 1, time, moment,
                               clock(time) / logs::day + 25569, marked(ppm, ','), marked(ppm, '.'),
                               static_cast<double>(ppm) / 1e4, fmt::format("0,{:04}", ppm),
                               time / 60, time / 3600));
  }
  return rows;
}

std::string joined(std::string_view head, std::span<const std::string> rows) {
  std::string text(head);
  for (const std::string& row : rows) text += row;
  return text;
}

}  // namespace

std::vector<Spelling> spellings_of(const logs::Log& log, double start) {
  const auto clock = [start](double time) { return start + time; };
  std::vector<Spelling> all;
  const auto add = [&](std::string_view name, std::string bytes) {
    all.emplace_back().name = name;
    all.back().bytes = std::move(bytes);
  };
  for (const Habit& habit : habits)
    add(habit.name, joined(habit.head, rows_of(log, habit.row, clock)).append(habit.foot));
  std::string wide = "\xFF\xFE";
  for (const char c :
       joined("Datum\tZeit\tCO2 [ppm]\r\n", rows_of(log, "{0:%d.%m.%Y\t%T}\t{1}\r\n", clock)))
    wide += {c, '\0'};
  add("UTF-16", wide);
  const Habit& plain = habits[0];
  std::vector<std::string> rows = rows_of(log, plain.row, clock);
  add("two exports that overlap", joined(plain.head, std::span(rows).first(2 * rows.size() / 3)) +
                                      joined(plain.head, std::span(rows).subspan(rows.size() / 3)));
  std::ranges::reverse(rows);
  add("newest first", joined(plain.head, rows));
  std::ranges::sort(rows, {}, [](const std::string& row) { return row.substr(20); });
  add("sorted by level", joined(plain.head, rows));
  return all;
}

std::string plain_csv(const logs::Log& log, const std::function<double(double)>& clock) {
  return joined(habits[0].head, rows_of(log, habits[0].row, clock));
}

}  // namespace airlens::testing
