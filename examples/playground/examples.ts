import frequencies from "../frequency-assignment.mzn";
import offices from "../income-tax-offices.mzn";
import knightsTour from "../knights-tour.mzn";
import sudoku from "../sudoku.mzn";
import clinic from "./models/clinic.mzn";
import golombRuler from "./models/golomb-ruler.mzn";
import jobShopData from "./models/job-shop.dzn";
import jobShop from "./models/job-shop.mzn";

export interface Example {
  readonly title: string;
  readonly model: string;
  /** Assignments or JSON. */
  readonly data: string;
}

const CLINIC_DATA = `{
  "Nurse": ["Ada", "Ben", "Cleo", "Dev"],
  "needed": [2, 2, 3, 2, 2, 2, 2],
  "away": [["Mon"], ["Sat", "Sun"], [], ["Thu"]],
  "most_days": 5
}
`;

export const EXAMPLES: readonly Example[] = [
  { title: "Job shop", model: jobShop, data: jobShopData },
  { title: "Clinic roster, with a conflict", model: clinic, data: CLINIC_DATA },
  { title: "Golomb ruler", model: golombRuler, data: "marks = 13;\n" },
  { title: "Sudoku", model: sudoku, data: "" },
  { title: "Knight's tour", model: knightsTour, data: "size = 8;\n" },
  { title: "Tax offices", model: offices, data: "" },
  { title: "Frequencies", model: frequencies, data: "" },
];
