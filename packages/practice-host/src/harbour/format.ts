/** Times are in UTC, so that a screen does not depend on where the host runs. */
export const dateText = (time: Date): string => time.toISOString().slice(0, 10);
export const timeText = (time: Date): string => time.toISOString().slice(11, 19);

export function moneyText(pence: number): string {
  return (pence / 100).toFixed(2).replace(/\B(?=(\d{3})+\.)/g, ',');
}
