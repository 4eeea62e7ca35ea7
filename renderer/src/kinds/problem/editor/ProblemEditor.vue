<script setup lang="ts">
import { signatureFault, signatureOf } from '@core/doors/problem';
import { capitalised, isUsableName } from '@core/doors/quantities';
import { Plus } from '@lucide/vue';
import { computed } from 'vue';
import UiButton from '../../../ui/UiButton.vue';
import UiPanel from '../../../ui/UiPanel.vue';
import { setValue } from '../editing';
import { useLab } from '../store';
import DomainSketch from './DomainSketch.vue';
import FormulaField from './FormulaField.vue';
import LeafFields from './LeafFields.vue';
import NamedFormulas from './NamedFormulas.vue';
import OutlineForm from './OutlineForm.vue';
import { boxWithin, shapeIn, type ShapeKind } from './shapes';

const PLAIN: ShapeKind[] = ['rect', 'circle', 'polygon'];
const OUTLINES: ShapeKind[] = [...PLAIN, 'ellipse', 'pieces'];
const OPTIONAL = { exact: 'Exact solution', initial: 'First guess' };
/** The keys with a form of their own. Any other, such as a flow's, gets a field for each of its formulas. */
const FORMED = [
  ...['domain', 'equation', 'boundary', 'functions', 'exact', 'initial', 'modes', 'subdomains', 'cuts'],
  ...['method', 'grid', 'options'],
];

const lab = useLab();
const room = computed(() => lab.known.sketch?.frame ?? { x0: 0, y0: 0, x1: 1, y1: 1 });
const isPlanar = computed(() => !lab.source?.domain.box);
const further = computed(() => Object.keys(lab.source ?? {}).filter((key) => !FORMED.includes(key)));
const boundaries = computed(() => [
  ...(lab.source?.flow
    ? [{ title: 'Boundary of the flow', path: ['problem', 'flow', 'boundary'], fresh: 'wall' }]
    : []),
  ...(lab.source?.flow && !lab.source.equation.trim()
    ? []
    : [{ title: 'Boundary', path: ['problem', 'boundary'], fresh: 'u = 0' }]),
  ...Object.keys(lab.source?.system ?? {}).map((name) => ({
    title: `Boundary of ${name}`,
    path: ['problem', 'system', name, 'boundary'],
    fresh: `${name} = 0`,
  })),
]);
const parts = computed(() => [
  {
    ...{ title: 'Holes', noun: 'hole', path: ['problem', 'domain', 'holes'], kinds: OUTLINES },
    count: lab.source?.domain.holes?.length ?? 0,
  },
  {
    ...{ title: 'Subdomains', noun: 'subdomain', path: ['problem', 'subdomains'], kinds: PLAIN },
    count: lab.source?.subdomains?.length ?? 0,
  },
]);

const namesFrom = (letters: string): string[] => ['', 1, 2, 3, 4].flatMap((n) => [...letters].map((name) => name + n));
const refuseName = (name: string): string | undefined =>
  isUsableName(name) ? undefined : `“${name}” cannot be a name; use letters, digits and _.`;

function refuseSignature(key: string): string | undefined {
  const fault = signatureFault(key);
  return fault && `“${key}” ${fault}.`;
}

/** A name is taken whatever arguments follow it. */
const functionNames = computed(() => {
  const taken = Object.keys(lab.source?.functions ?? {}).map((key) => signatureOf(key).name);
  return namesFrom('fgkq').filter((name) => !taken.includes(name));
});

function addPart({ noun, path, count }: (typeof parts.value)[number]): void {
  const kind = noun === 'hole' ? 'circle' : 'rect';
  setValue([...path, count], { [kind]: shapeIn(kind, boxWithin(room.value, count)) });
}
</script>

<template>
  <div v-if="lab.source">
    <UiPanel title="Equation">
      <FormulaField
        label="Equation"
        :path="['problem', 'equation']"
        :placeholder="lab.source.flow && 'The heat that the flow carries, if any'"
        displayed
      />
      <p v-if="lab.known.class" class="muted small" :class="{ dimmed: lab.state === 'invalid' }" data-testid="class">
        {{ lab.known.class }}
      </p>
      <div v-if="lab.source.modes !== undefined || lab.known.class?.includes('eigenvalue')" class="labelled">
        <span>Modes</span>
        <FormulaField label="Modes" :path="['problem', 'modes']" placeholder="1" optional />
      </div>
    </UiPanel>
    <UiPanel v-for="key in further" :key="key" :title="capitalised(key)">
      <LeafFields :label="key" :path="['problem', key]" />
    </UiPanel>
    <NamedFormulas
      v-for="boundary in boundaries"
      :key="boundary.title"
      v-bind="boundary"
      noun="condition"
      :suggestions="lab.known.sketch?.sideNames ?? ['all']"
      @focused="lab.focusedSide = $event"
    />
    <NamedFormulas
      title="Parameters"
      noun="parameter"
      :path="['parameters']"
      :suggestions="namesFrom('abcd')"
      :fresh="1"
      :refuse="refuseName"
    />
    <UiPanel title="Domain">
      <DomainSketch v-if="isPlanar && lab.known.sketch" :sketch="lab.known.sketch" />
      <OutlineForm label="the domain" :path="['problem', 'domain']" :kinds="[...OUTLINES, 'box']" :room="room" />
    </UiPanel>
    <NamedFormulas
      title="Functions"
      noun="function"
      :path="['problem', 'functions']"
      :suggestions="functionNames"
      fresh="x*y"
      :refuse="refuseSignature"
    >
      <p v-if="lab.source.functions" class="muted small">A name may list arguments, as in k(u) or g(s, t).</p>
    </NamedFormulas>
    <UiPanel title="If known">
      <div v-for="(label, key) in OPTIONAL" :key="key" class="labelled">
        <span>{{ label }}</span>
        <FormulaField :label="label" :path="['problem', key]" optional />
      </div>
    </UiPanel>
    <UiPanel v-for="part in parts.filter(({ count }) => isPlanar || count > 0)" :key="part.noun" :title="part.title">
      <template #actions>
        <UiButton variant="quiet" :icon="Plus" :label="`Add a ${part.noun}`" @click="addPart(part)" />
      </template>
      <OutlineForm
        v-for="number in part.count"
        :key="number"
        :label="`${part.noun}${number}`"
        :path="[...part.path, number - 1]"
        :kinds="part.kinds"
        :room="boxWithin(room, number - 1)"
        removable
      >
        <FormulaField
          v-if="part.noun === 'subdomain'"
          :label="`Equation in subdomain${number}`"
          :path="[...part.path, number - 1, 'equation']"
          placeholder="The same equation"
          optional
        />
      </OutlineForm>
    </UiPanel>
  </div>
</template>

<style scoped>
.labelled {
  display: grid;
  grid-template-columns: 86px minmax(0, 1fr);
  gap: 6px;
  align-items: baseline;
}
:deep(header > button) {
  margin: -3px -6px -3px 0;
}
</style>
