export interface Customer {
  readonly number: string;
  readonly name: string;
  readonly port: string;
  readonly country: string;
  /** In pence, as is the credit limit. */
  readonly balance: number;
  readonly creditLimit: number;
  readonly onHold: boolean;
}

/** Invented companies. Every letter is in code page 037. */
const COMPANIES = `
Albatross Ferries|Dover|GB
Ålesund Havfiske AS|Ålesund|NO
Anchor Lane Boatyard|Falmouth|GB
Armement Côte d'Émeraude|Saint-Malo|FR
Astilleros Peñón Azul|Cádiz|ES
Baltic Amber Lines|Riga|LV
Barnacle & Keel Ltd|Whitby|GB
Beacon Point Pilots|Harwich|GB
Blåvand Bådeværft|Esbjerg|DK
Bowline Charters|Cowes|GB
Cantiere Libeccio|Genova|IT
Capstan Dredging|Hull|GB
Chantier de l'Île Verte|La Rochelle|FR
Cormorant Salvage|Aberdeen|GB
Curlew Creek Marina|Maldon|GB
De Zeemeeuw Sleepdienst|Rotterdam|NL
Dogger Bank Trawlers|Grimsby|GB
Driftwood Sailing School|Kinsale|IE
Ebb & Flow Water Taxis|Bristol|GB
Estaleiro São Brandão|Setúbal|PT
Fairlead Rigging|Lymington|GB
Fjordljus Rederi AB|Göteborg|SE
Förde Möwe Reederei|Kiel|DE
Gannet Offshore|Lerwick|GB
Grey Seal Cruises|Oban|GB
Halyard & Sheet|Poole|GB
Hvítá Útgerð|Ísafjörður|IS
Inshore Survey Partners|Plymouth|GB
Jackstay Marine|Cork|IE
Jäämeri Hinaus Oy|Turku|FI
Kittiwake Packet Company|Douglas|IM
Küstenlicht Bergung|Lübeck|DE
Lantern Rock Lobsters|St Ives|GB
Leeward Yacht Delivery|Valletta|MT
Marée Haute Pêcheries|Sète|FR
Mizzen Head Towage|Bantry|IE
Naviera Cigüeña|A Coruña|ES
Neap Tide Oysters|Whitstable|GB
Nordlys Kystfart|Tromsø|NO
Oakum & Pitch|Chatham|GB
Øresund Lodsbåde|Helsingør|DK
Petrel Research Vessels|Galway|IE
Puffin Island Trips|Beaumaris|GB
Quarterdeck Catering|Southampton|GB
Quayside Crane Hire|Belfast|GB
Rederij Het Kompas|Oostende|BE
Running Light Electrics|Ipswich|GB
Saltmarsh Barges|Faversham|GB
Société Phare Doré|Marseille|FR
Spinnaker Loft|Hamble|GB
Tern Valley Narrowboats|Gloucester|GB
Transportes Açor Veloz|Horta|PT
Turnbuckle Engineering|Greenock|GB
Undertow Diving|Stromness|GB
Vestmanna Sjóferð|Tórshavn|FO
Weißer Anker Werft|Bremerhaven|DE
Windlass Wharf|Liverpool|GB
Yardarm Tall Ships|Charlestown|GB
Yawl & Ketch Brokers|Dartmouth|GB
Zéphyr Voilerie|Brest|FR`;

const ON_HOLD = ['1013', '1037', '1054'];

export const CUSTOMERS: readonly Customer[] = COMPANIES.trim()
  .split('\n')
  .map((row, index) => {
    const [name, port, country] = row.split('|');
    const number = String(1001 + index);
    const onHold = ON_HOLD.includes(number);
    // Figures that look irregular and are the same on every run.
    const creditLimit = (1 + ((index * 7) % 5)) * 500_000;
    const balance = (((index + 3) * 7_919_317) % creditLimit) + (onHold ? creditLimit : 0);
    return { number, name, port, country, balance, creditLimit, onHold };
  });
