<script setup lang="ts">
import { metresPer, parseLength } from '@core/doors/design';
import {
  dielectricGroups,
  laminateName,
  roughnessOf,
  SILICON,
  thicknessParameter,
  valuesNear,
  withLaminate,
  withMetal,
  withSilicon,
  type Laminate,
} from '@core/doors/materials';
import { hertzText } from '@core/doors/quantities';
import { computed, ref } from 'vue';
import { attempt } from '../../../services/faults';
import { useDocuments } from '../../../stores/documents';
import type { Choice } from '../../../ui/types';
import UiButton from '../../../ui/UiButton.vue';
import UiPanel from '../../../ui/UiPanel.vue';
import UiSelect from '../../../ui/UiSelect.vue';
import { useFrequency } from '../frequency/store';
import { useLine } from '../store';
import { useMaterials } from './library';
import MetalFields from './MetalFields.vue';
import OwnMaterials from './OwnMaterials.vue';
import ResistivityField from './ResistivityField.vue';

interface Stock {
  readonly parameter: string;
  readonly chosen: string;
  readonly choices: Choice<string>[];
}

/** Makers round: 31 mil is sold as 0.787 mm. */
const SAME_THICKNESS = 2e-3;
const OF_SILICON = { value: -2, label: 'Silicon' };

const documents = useDocuments();
const line = useLine();
const frequency = useFrequency();
const library = useMaterials();
const isEditing = ref(false);

const choices = computed(() => [...library.laminates.map(({ name }, value) => ({ value, label: name })), OF_SILICON]);
const rows = computed(() =>
  (documents.file ? dielectricGroups(documents.file) : []).map((indices) => {
    const [{ file }, section] = [documents, line.lastResolved?.section];
    const now = section?.dielectrics[indices[0]];
    const name = file && section && laminateName(file, section, indices[0], library.laminates);
    const chosen = library.laminates.findIndex(
      (listed) =>
        listed.name === name && listed.values.some(({ er, tanD }) => er === now?.er && tanD === (now.tanD ?? 0)),
    );
    const laminate: Laminate | undefined = library.laminates[chosen];
    const origin = `${laminate?.typical ? 'Typical' : 'Your'} values at ${hertzText(now?.at ?? 0)}.`;
    const isSilicon = now?.er === SILICON.er && now.sigma !== undefined;
    const sigma = file?.section?.dielectrics?.[indices[0]].sigma;
    return {
      indices,
      chosen: isSilicon ? OF_SILICON.value : chosen,
      // A parameter has its own field.
      sigma: Object.hasOwn(file?.parameters ?? {}, String(sigma)) ? undefined : sigma,
      name: now?.name ?? `dielectric ${indices[0] + 1}`,
      stock: laminate && stockOf(laminate, indices[0]),
      choices: laminate || isSilicon ? choices.value : [{ value: -1, label: name ?? 'As typed' }, ...choices.value],
      note:
        laminate && [origin, laminate.note, laminate.source && `Source: ${laminate.source}.`].filter(Boolean).join(' '),
    };
  }),
);

/** The maker's standard thicknesses, for a layer whose thickness is a parameter. */
function stockOf({ thicknesses }: Laminate, index: number): Stock | undefined {
  const { file } = documents;
  const parameter = file && Array.isArray(thicknesses) ? thicknessParameter(file, index) : undefined;
  if (!parameter || !thicknesses) return undefined;
  const { unit = 'mm', parameters = [] } = line.lastResolved ?? {};
  const now = (parameters.find(({ name }) => name === parameter)?.value ?? NaN) * metresPer[unit];
  const isChosen = (text: string): boolean =>
    Math.abs((attempt(() => parseLength(text, unit, '')).value ?? NaN) / now - 1) < SAME_THICKNESS;
  const chosen = thicknesses.find(isChosen) ?? '';
  const listed = thicknesses.map((text) => ({ value: text, label: text }));
  return { parameter, chosen, choices: chosen ? listed : [{ value: '', label: 'Other' }, ...listed] };
}

function setThickness(parameter: string, thickness: string): void {
  line.setParameter(parameter, thickness);
  line.endEdit();
}

function apply(indices: number[], chosen: number): void {
  if (chosen === OF_SILICON.value) {
    documents.edit((file) => withSilicon(file, indices));
    return;
  }
  const laminate = library.laminates[chosen];
  const values = {
    ...valuesNear(laminate, frequency.settings?.at ?? 1e9),
    name: laminate.name,
    breakdown: laminate.breakdown,
    thermal: laminate.thermal,
  };
  const roughness = roughnessOf(laminate);
  documents.edit((file) => withLaminate(roughness ? withMetal(file, { roughness }) : file, indices, values));
}
</script>

<template>
  <UiPanel title="Materials">
    <template #actions><UiButton variant="quiet" @click="isEditing = true">Your own…</UiButton></template>
    <div class="materials">
      <template v-for="row in rows" :key="row.indices[0]">
        <span class="name">{{ row.name }}</span>
        <UiSelect
          :model-value="row.chosen"
          :label="`Laminate of ${row.name}`"
          :choices="row.choices"
          @update:model-value="apply(row.indices, $event)"
        />
        <ResistivityField
          v-if="row.sigma !== undefined"
          :key="documents.activeId"
          :indices="row.indices"
          :source="row.sigma"
        />
        <template v-if="row.stock">
          <span>Stock thickness</span>
          <UiSelect
            :model-value="row.stock.chosen"
            :label="`Stock thickness of ${row.name}`"
            :choices="row.stock.choices"
            @update:model-value="setThickness(row.stock.parameter, $event)"
          />
        </template>
        <p v-if="row.note" class="whole muted small">{{ row.note }}</p>
      </template>
      <MetalFields v-if="documents.file?.section" :key="documents.activeId" :section="documents.file.section" />
    </div>
    <OwnMaterials v-if="isEditing" @close="isEditing = false" />
  </UiPanel>
</template>

<style scoped>
.materials {
  display: grid;
  --field-width: 144px;
  grid-template-columns: minmax(0, 1fr) var(--field-width);
  gap: 5px 8px;
  align-items: center;
  overflow-wrap: anywhere;
}
.name::first-letter {
  text-transform: uppercase;
}
.materials :deep(.whole) {
  grid-column: 1 / -1;
}
</style>
