<script setup lang="ts">
import type { Laminate } from '@core/doors/materials';
import { hertzText } from '@core/doors/quantities';
import { computed, ref } from 'vue';
import { useNotices } from '../../stores/notices';
import UiButton from '../../ui/UiButton.vue';
import UiPanel from '../../ui/UiPanel.vue';
import { useMaterials } from '../line/materials/library';

const props = defineProps<{ material: Laminate; disabled: boolean }>();
const library = useMaterials();
const notices = useNotices();
const typed = ref<string>();
const wanted = computed(() => typed.value ?? props.material.name);
const values = computed(() => props.material.values[0]);
const saved = computed(() =>
  library.own.laminates.find(
    (own) =>
      own.name.startsWith(wanted.value.trim()) &&
      own.source === props.material.source &&
      JSON.stringify(own.values) === JSON.stringify(props.material.values),
  ),
);

/** A material that has the name already is kept, and the new one is numbered. */
async function save(): Promise<void> {
  try {
    await library.change((own) => {
      const stem = wanted.value.trim() || props.material.name;
      const taken = new Set([...own.laminates, ...library.laminates].map(({ name }) => name));
      let name = stem;
      for (let count = 2; taken.has(name); count++) name = `${stem} (${count})`;
      return { ...own, laminates: [...own.laminates, { ...props.material, name }] };
    });
  } catch (error) {
    notices.report('The material was not saved', error);
  }
}
</script>

<template>
  <UiPanel title="Material">
    <p>Dk {{ values.er }} and Df {{ values.tanD }} at {{ hertzText(values.at) }}</p>
    <p class="muted small">They hold only with the model’s roughness, so choosing the material sets that too.</p>
    <input
      class="control"
      aria-label="Name of the material"
      :value="wanted"
      spellcheck="false"
      @input="typed = ($event.target as HTMLInputElement).value"
    />
    <UiButton variant="primary" :disabled="disabled || saved !== undefined" @click="save">Save as material</UiButton>
    <p v-if="saved" class="good small" role="status">“{{ saved.name }}” is offered in every line and stackup.</p>
  </UiPanel>
</template>
