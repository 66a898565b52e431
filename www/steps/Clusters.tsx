// The clusters, and each subject's nearest neighbours.
import type { VNode } from "preact";
import { save } from "../actions";
import { twoPlaces } from "../format";
import { Card } from "../parts/blocks";
import { TextInput } from "../parts/fields";
import { figures, SortedTable, type Column } from "../parts/SortedTable";
import { SpectrumLink } from "../parts/SpectrumLink";
import { columnFor, typeInto } from "../question/changes";
import type { Cluster, ExploredSubject, Findings } from "../types";

export function Clusters({ findings }: { findings: Findings }): VNode {
  return (
    <div class="pair">
      <Card title="Clusters">
        <SortedTable title="Clusters" columns={clusterColumns(findings)} items={findings.clusters} pageSize={10} />
        <p class="muted">
          Type a class to give it to all of a cluster. Such classes will always validate well, since the spectra
          themselves made them.
        </p>
      </Card>
      <Card title="Nearest neighbours">
        <SortedTable title="Neighbours" columns={subjectColumns(findings)} items={findings.subjects} pageSize={10} />
        <div class="row">
          <button onClick={() => void save("clusters")}>Save the clusters</button>
          <button onClick={() => void save("tree")}>Save the tree as Newick</button>
        </div>
      </Card>
    </div>
  );
}

function clusterColumns({ subjects }: Findings): Column<Cluster>[] {
  function members({ cluster }: Cluster): ExploredSubject[] {
    return subjects.filter((subject) => subject.cluster === cluster);
  }
  function spectra(cluster: Cluster): number[] {
    return members(cluster).flatMap((subject) => subject.spectra);
  }
  function classInput(cluster: Cluster): VNode {
    const classes = [...new Set(members(cluster).map((subject) => subject.class ?? ""))];
    return (
      <TextInput
        aria-label={`Class of cluster ${cluster.cluster}`}
        placeholder={classes.length > 1 ? `mixed: ${classes.filter(Boolean).join(", ")}` : "none"}
        value={classes.length === 1 ? (classes[0] ?? "") : ""}
        onChange={(name) => typeInto(columnFor("class"), spectra(cluster), name)}
      />
    );
  }
  return [
    {
      title: "Cluster",
      value: ({ cluster }) => cluster,
      cell: (cluster) => <SpectrumLink name={`cluster ${cluster.cluster}`} spectra={spectra(cluster)} />,
    },
    figures("Members", (cluster) => cluster.subjects),
    {
      title: "Most typical",
      value: ({ typical }) => typical,
      cell: (cluster) => (
        <SpectrumLink name={cluster.typical} spectra={subjects[cluster.typical_index]?.spectra ?? []} />
      ),
    },
    { title: "Class", cell: classInput },
  ];
}

function subjectColumns({ subjects, classes }: Findings): (Column<ExploredSubject> | false)[] {
  return [
    {
      title: "Subject",
      value: ({ subject }) => subject,
      cell: ({ subject, spectra }) => <SpectrumLink name={subject} spectra={spectra} />,
    },
    classes.length > 0 && { title: "Class", value: (subject) => subject.class },
    figures("Cluster", ({ cluster }) => cluster),
    {
      title: "Nearest, with correlation",
      value: ({ neighbours }) => neighbours[0]?.similarity,
      cell: ({ neighbours, spectra }) =>
        neighbours.map(({ subject, index, similarity }) => (
          <span class="spaced">
            <SpectrumLink name={subject} spectra={[...spectra, ...(subjects[index]?.spectra ?? [])]} />{" "}
            {twoPlaces(similarity)}
          </span>
        )),
    },
  ];
}
