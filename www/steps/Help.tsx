// The guide and the sources, within the page, so that they are at hand offline.
import type { VNode } from "preact";
import guide from "../../docs/guide.md";
import planning from "../../docs/planning.md";
import technician from "../../docs/technician.md";
import warnings from "../../docs/warnings.md";
import { download } from "../files";
import { Card } from "../parts/blocks";

const PAPERS = [
  ["Conrad et al. 2017, Sparse Proteomics Analysis", "BMC Bioinformatics 18:160", "10.1186/s12859-017-1565-4"],
  ["Fushiki et al. 2006, a “common” peak approach", "BMC Bioinformatics 7:358", "10.1186/1471-2105-7-358"],
  ["Ceccarelli et al. 2009, a scale space approach", "BMC Bioinformatics 10(S12):S9", "10.1186/1471-2105-10-S12-S9"],
] as const;

const TEMPLATE = `file,class,subject,batch
p01_1.txt,control,p01,plate 1
p01_2.txt,control,p01,plate 1
p02_1.txt,disease,p02,plate 1
`;

export function saveSheetTemplate(): void {
  download(new File([TEMPLATE], "samples.csv"));
}

export function Help(): VNode {
  return (
    <>
      {/* The project's own manual, turned into HTML by the build. No user's text goes into it. */}
      {[guide, technician, planning, warnings].map((html) => (
        <article class="card manual" dangerouslySetInnerHTML={{ __html: html }} />
      ))}
    </>
  );
}

export function Papers(): VNode {
  return (
    <Card title="The papers behind Peakprint">
      <ul>
        {PAPERS.map(([title, journal, doi]) => (
          <li>
            <a href={`https://doi.org/${doi}`} target="_blank" rel="noreferrer">
              {title}
            </a>
            . {journal}.
          </li>
        ))}
        <li>
          Pelikan and Hauskrecht 2010, Automatic selection of preprocessing methods for improving predictions on mass
          spectrometry protein profiles. AMIA Annual Symposium Proceedings, 632–636.
        </li>
      </ul>
    </Card>
  );
}
